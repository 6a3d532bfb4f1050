import { optionalName } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import type { Step } from "./panels/step.ts";
import { acting } from "./panels/working.ts";
import { pickWorker, workerNames } from "./workers.ts";

export const results: Command = {
  name: "results",
  usage: "[WORKER]",
  summary: "Read what a worker has reported",
  choices: workerNames,
  run(rest: string, context: CommandContext): CommandResult {
    const reading = (name: string): Step => acting(context, `Results of ${name}`, { kind: "results", name });
    const name = optionalName(results, rest);
    return panel(name ? reading(name) : pickWorker(context.team, "Whose results?", "read", reading));
  },
};
