import { noArguments } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { acting } from "./panels/working.ts";

export const doctor: Command = {
  name: "doctor",
  summary: "Check the installation and the project",
  run(rest: string, context: CommandContext): CommandResult {
    noArguments(doctor, rest);
    return panel(acting(context, "Doctor", { kind: "doctor" }));
  },
};
