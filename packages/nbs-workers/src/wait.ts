import { statePath, waitFor, warn } from "@nbs/core";
import { hindrance } from "./hindrance.ts";
import { settle } from "./settle.ts";
import { hasDied, isFinalState, type Snapshot } from "./snapshot.ts";
import { checkWorkerName, type WorkerId } from "./worker-id.ts";
import { RECORDS_FOLDER } from "./worker-record.ts";

export interface WorkerOutcome {
  name: string;
  /** `completed`, `failed`, `escalated`, `died`, `dismissed` or a State of the worker's own; `undefined` while it works. */
  outcome: string | undefined;
  /** Set for a task of the work queue that no node has. */
  isQueued?: true;
}

function outcomeOf(snapshot: Snapshot): string | undefined {
  const { state, isOver, record } = snapshot;
  // Dismissing a worker does not undo its work.
  if (state === "dismissed") return record.outcome === "completed" ? "completed" : state;
  if (isFinalState(state)) return state;
  if (!isOver) return undefined;
  return hasDied(snapshot) ? "died" : state;
}

/** Waits until all the workers have ended, or the time is up. It warns, once, of each that needs a human. */
export async function waitForWorkers(
  root: string,
  names: readonly string[],
  timeoutMs?: number,
): Promise<WorkerOutcome[]> {
  names.forEach(checkWorkerName);
  const workers: WorkerOutcome[] = names.map((name) => ({ name, outcome: undefined }));
  const warned = new Set<string | undefined>();
  const allEnded = async (): Promise<true | undefined> => {
    for (const worker of workers.filter(({ outcome }) => !outcome)) {
      const id: WorkerId = { root, name: worker.name };
      const snapshot = await settle(id);
      worker.outcome = outcomeOf(snapshot);
      if (snapshot.place && snapshot.state === "queued") worker.isQueued = true;
      else delete worker.isQueued;
      const warning = hindrance(id, snapshot);
      if (warning && !warned.has(warning)) warn(warning);
      warned.add(warning);
    }
    return workers.every(({ outcome }) => outcome) || undefined;
  };
  const files = new Set(names.flatMap((name) => [`${name}.md`, `${name}.json`]));
  const paths = [statePath(root, "workers"), statePath(root, RECORDS_FOLDER)];
  await waitFor(allEnded, { paths, filter: (file: string): boolean => files.has(file), timeoutMs });
  return workers;
}
