import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { acting } from "./panels/working.ts";

export const decisions: Command = {
  name: "decisions",
  usage: "[TEXT]",
  summary: "Read or search the decision log",
  run(rest: string, context: CommandContext): CommandResult {
    return panel(acting(context, "Decisions", { kind: "decisions", query: rest.trim() || undefined }));
  },
};
