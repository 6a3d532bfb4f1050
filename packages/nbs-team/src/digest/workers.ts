import { explain, type RecordFormat, readRecord, readTextFile, statePath, warn } from "@nbs/core";
import { type WorkerStatus, workerResults } from "nbs-workers";
import { wasStopped } from "../stopped.ts";

export interface WorkerResult {
  name: string;
  /** Its State, or `died`. For a dismissed worker, how it had ended, or `unfinished`. */
  outcome: string;
  dismissed: boolean;
  oneShot: boolean;
  /** Of its last change. */
  time: Date | undefined;
  /** The first line of its description. */
  task: string;
  report: string;
  taskFile: string;
}

/** A dismissal overwrites the State in the task file, so only the worker's record still has the outcome. */
const OUTCOME: RecordFormat<{ outcome: string }> = {
  version: 1,
  parse: ({ outcome }): { outcome: string } | undefined => (typeof outcome === "string" ? { outcome } : undefined),
};

function outcomeOf(root: string, { name, state, died }: WorkerStatus): string {
  if (state !== "dismissed") return died ? (wasStopped(root, name) ? "stopped" : "died") : state;
  const outcome = readRecord(statePath(root, "worker-state", `${name}.json`), OUTCOME)?.outcome ?? "unknown";
  return outcome === "running" ? "unfinished" : outcome;
}

async function resultOf(root: string, worker: WorkerStatus): Promise<WorkerResult> {
  const { name, state, oneShot, since: time, taskFile } = worker;
  const dismissed = state === "dismissed";
  const result: WorkerResult = { name, outcome: state, dismissed, oneShot, time, task: "", report: "", taskFile };
  try {
    result.outcome = outcomeOf(root, worker);
    result.task = /^## Task\s+(?!## )(\S.*)/m.exec(readTextFile(taskFile))?.[1] ?? "";
    const { log } = await workerResults({ root, name });
    result.report = log.replace(/^.*/, "").replace("[Worker appends findings here]", "").trim();
  } catch (error) {
    warn(explain(error));
  }
  return result;
}

/** Those that ended or were dismissed since then, and those still at their task. Oldest first. */
export async function workersSince(root: string, all: readonly WorkerStatus[], since: Date): Promise<WorkerResult[]> {
  const results: WorkerResult[] = [];
  for (const worker of all) {
    const isAtWork = (worker.state === "running" || worker.state === "queued") && !worker.died;
    if (isAtWork || !worker.since || worker.since >= since) results.push(await resultOf(root, worker));
  }
  const order = ({ time }: WorkerResult): number => time?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return results.sort((one, other) => order(one) - order(other));
}
