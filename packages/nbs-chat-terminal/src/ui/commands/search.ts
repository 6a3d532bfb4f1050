import type { Command } from "./command.ts";

export const search: Command = {
  name: "search",
  usage: "[TEXT]",
  summary: "Show the messages that hold a text, or all again",
  run(rest, context): undefined {
    const text = rest.trim();
    context.setFilter(text === "" ? undefined : { text });
  },
};
