import { noArguments } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { acting } from "./panels/working.ts";

export const pause: Command = {
  name: "pause",
  summary: "Hold all messages, restarts and triggers",
  changes: true,
  run(rest: string, context: CommandContext): CommandResult {
    noArguments(pause, rest);
    return panel(acting(context, "Pause", { kind: "pause" }));
  },
};
