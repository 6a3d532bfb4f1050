import { noArguments } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { acting } from "./panels/working.ts";

export const resume: Command = {
  name: "resume",
  summary: "Go on after a pause",
  changes: true,
  run(rest: string, context: CommandContext): CommandResult {
    noArguments(resume, rest);
    return panel(acting(context, "Resume", { kind: "resume" }));
  },
};
