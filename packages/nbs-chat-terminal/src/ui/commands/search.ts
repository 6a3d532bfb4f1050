import type { Command, CommandContext } from "./command.ts";

export const search: Command = {
  name: "search",
  usage: "[TEXT]",
  summary: "Show messages with a text, or all again",
  run(rest: string, context: CommandContext): undefined {
    const text = rest.trim();
    context.setFilter(text === "" ? undefined : { text });
  },
};
