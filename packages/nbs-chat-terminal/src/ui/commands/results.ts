import { optionalName } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { requireWorker } from "./names.ts";
import { panel } from "./panels/panel.tsx";
import type { Step } from "./panels/step.ts";
import { acting } from "./panels/working.ts";
import { pickWorker, workerNames } from "./workers.ts";

/** A dismissed worker is no longer in the team, but its report stays. */
const WORKER_NAME = /-[0-9a-f]{4}$/;

export const results: Command = {
  name: "results",
  usage: "[WORKER]",
  summary: "Read what a worker has reported",
  choices: workerNames,
  run(rest: string, context: CommandContext): CommandResult {
    const reading = (name: string): Step => acting(context, `Results of ${name}`, { kind: "results", name });
    const name = optionalName(results, rest);
    if (name && !WORKER_NAME.test(name)) requireWorker(context.team, name);
    return panel(name ? reading(name) : pickWorker(context.team, "Whose results?", "read", reading));
  },
};
