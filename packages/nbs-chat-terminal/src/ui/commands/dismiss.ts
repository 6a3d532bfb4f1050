import { optionalName } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { requireWorker } from "./names.ts";
import { confirm } from "./panels/confirm.ts";
import { panel } from "./panels/panel.tsx";
import type { Step } from "./panels/step.ts";
import { acting } from "./panels/working.ts";
import { pickWorker, workerNames } from "./workers.ts";

const ENDED = ["completed", "failed", "escalated", "dismissed"];

export const dismiss: Command = {
  name: "dismiss",
  usage: "[WORKER]",
  summary: "End a worker; its task file and log stay",
  changes: true,
  choices: workerNames,
  run(rest: string, context: CommandContext): CommandResult {
    function dismissal(name: string): Step {
      const work = acting(context, `Dismiss ${name}`, { kind: "dismiss", name });
      const worker = context.team?.members.find(({ handle }) => handle === name);
      if (worker && (!worker.alive || ENDED.includes(worker.state))) return work;
      const question = worker ? `${name} still runs. Dismiss it?` : `Dismiss ${name}?`;
      return confirm(question, "It ends, with every process that it started", work);
    }
    const name = optionalName(dismiss, rest);
    if (name) requireWorker(context.team, name);
    return panel(name ? dismissal(name) : pickWorker(context.team, "Dismiss a worker", "dismiss", dismissal));
  },
};
