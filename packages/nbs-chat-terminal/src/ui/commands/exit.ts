import { noArguments } from "./arguments.ts";
import type { Command } from "./command.ts";

export const exit: Command = {
  name: "exit",
  summary: "Leave; the team keeps working",
  run(rest, context): undefined {
    noArguments(exit, rest);
    context.exit();
  },
};
