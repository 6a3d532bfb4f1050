import { handlesOf, optionalName } from "./arguments.ts";
import type { Command, CommandContext } from "./command.ts";

export const filter: Command = {
  name: "filter",
  usage: "[HANDLE]",
  summary: "Show one sender's messages, or all again",
  choices: handlesOf,
  run(rest: string, context: CommandContext): undefined {
    const handle = optionalName(filter, rest);
    context.setFilter(handle === undefined ? undefined : { handle });
  },
};
