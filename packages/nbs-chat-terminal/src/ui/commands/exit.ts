import { noArguments } from "./arguments.ts";
import type { Command, CommandContext } from "./command.ts";

export const exit: Command = {
  name: "exit",
  summary: "Leave; the team keeps working",
  run(rest: string, context: CommandContext): undefined {
    noArguments(exit, rest);
    context.exit();
  },
};
