// A full disk and an I/O error at each file-system call of finish and dismiss.
import { isRunning, listFolder, type ProcessIdentity } from "@nbs/core";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { until } from "../../testkit/src/until.ts";
import { BUS, eventNames } from "../stores.ts";
import { type Scene, sweep } from "../sweep.ts";
import type { FaultRun, Trial } from "../trial.ts";

const NOTE = "All 84 tests pass.";

interface Worker {
  name: string;
  session: string;
  /** Its holder, its sidecar and its command. */
  processes: ProcessIdentity[];
  task(): string;
}

async function spawnWorker(box: Sandbox): Promise<Worker> {
  box.mkdir(`${BUS}/processed`);
  const name = await box.ok("nbs-workers", ["spawn", "job", ".", "touch up; exec sleep 600", "--runtime=shell"]);
  await until(() => box.exists("up"));
  const [session = ""] = listFolder(`${box.home}/.nbs-ts/sessions`);
  return { name, session, processes: box.processes(), task: (): string => box.read(`.nbs/workers/${name}.md`) };
}

/** Requires that the task file is as it was, or has the new State, its time and the note, and says which. */
function hasChanged(trial: Trial, where: string, before: string, now: string, state: string, note: string): boolean {
  if (now === before) return false;
  const expected = before.replace("State: running", `State: ${state}`).replace("[Worker appends findings here]", "");
  const rest = now.replace(/^Completed: \d.*$/m, "Completed:").replace("[Worker appends findings here]", "");
  const isWhole = /^Completed: \d/m.test(now) && rest.startsWith(expected.trimEnd());
  trial.require(isWhole && rest.slice(expected.trimEnd().length).trim() === note, `${where}: ${now}`, "torn");
  return true;
}

const hasPendingDeath = (box: Sandbox): boolean => eventNames(box).some((name) => name.includes("-worker-died-"));

function requireEvents(trial: Trial, box: Sandbox, where: string, wanted: Record<string, number>): void {
  const names = [...eventNames(box), ...eventNames(box, "processed")];
  for (const [type, count] of Object.entries(wanted)) {
    const found = names.filter((name) => name.includes(`-${type}-`)).length;
    trial.require(found === count, `${where}: ${found} ${type} events`, found < count ? "lost" : "doubled");
  }
}

async function stageFinish(trial: Trial, box: Sandbox): Promise<Scene> {
  const { name, session, task } = await spawnWorker(box);
  const before = task();
  const args = ["finish", name, "completed", NOTE];
  return {
    command: ["nbs-workers", ...args],
    names: [name, session],
    async check(result, where): Promise<void> {
      trial.attempt(result, where);
      if (hasChanged(trial, where, before, task(), "completed", NOTE)) {
        if (result.code !== 0) trial.note("failed, with the new state whole");
      } else {
        trial.require(result.code !== 0, `${where}: exit 0, and nothing has changed`, "lost");
        await box.ok("nbs-workers", args);
      }
      const [worker] = await box.json("nbs-workers", ["status", name, "--json"]);
      trial.require(
        worker?.state === "completed" && worker.alive === true,
        `${where}: its status is ${worker?.status}`,
      );
      trial.count("read", task().split(NOTE).length - 1);
      requireEvents(trial, box, where, { "worker-completed": 1, "worker-died": 0 });
    },
  };
}

/** The worker is either at work, or has died and left an event for `dismiss` to acknowledge. */
async function stageDismiss(trial: Trial, box: Sandbox, worker: "live" | "dead"): Promise<Scene> {
  const { name, session, processes, task } = await spawnWorker(box);
  if (worker === "dead") {
    await box.ok("nbs-ts", ["kill", session]);
    await until(() => hasPendingDeath(box) && box.processes().length === 0);
  }
  const before = task();
  const requireGone = (where: string): void => {
    trial.require(/^State: dismissed$/m.test(task()), `${where}: exit 0, and it is not dismissed`, "lost");
    trial.require(!processes.some(isRunning), `${where}: exit 0, and a process lives on`, "leaks");
    for (const path of [`${box.home}/.nbs-ts/sessions/${session}`, `.nbs/agents/${name}`]) {
      trial.require(!box.exists(path), `${where}: exit 0, and ${path} is left`, "leaks");
    }
    trial.require(!hasPendingDeath(box), `${where}: its death is pending`);
  };
  return {
    command: ["nbs-workers", "dismiss", name],
    names: [name, session],
    async check(result, where): Promise<void> {
      trial.attempt(result, where);
      const isMarked = hasChanged(trial, where, before, task(), "dismissed", "");
      if (result.code === 0) requireGone(where);
      else if (isMarked) trial.note("failed, with the new state whole");
      await box.ok("nbs-workers", ["dismiss", name]);
      requireGone(`${where}, then again`);
      await until(() => box.processes().length === 0);
      trial.count("read", Number(/^State: dismissed$/m.test(task())));
      requireEvents(trial, box, where, { "worker-dismissed": 1, "worker-died": Number(worker === "dead") });
    },
  };
}

export const WORKER_ERROR_RUNS: readonly FaultRun[] = [
  {
    name: "errors-finish",
    mustCount: ["faults", "read"],
    run: (trial: Trial) => sweep(trial, (box) => stageFinish(trial, box)),
  },
  {
    name: "errors-dismiss",
    mustCount: ["faults", "read"],
    async run(trial: Trial): Promise<void> {
      // One at a time, as other processes would shift the numbers of the calls that follow the kill.
      await sweep(trial, (box) => stageDismiss(trial, box, "live"), 1);
      await sweep(trial, (box) => stageDismiss(trial, box, "dead"));
    },
  },
];
