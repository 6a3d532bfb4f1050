import { NbsError } from "@nbs/core";
import { workerStatus } from "./status.ts";
import { readTask } from "./task-file.ts";
import { readLog } from "./task-text.ts";
import { checkWorkerName, taskPath, type WorkerId } from "./worker-id.ts";

/** The Log section of the task file, with its heading. */
export async function workerResults(worker: WorkerId): Promise<{ state: string; log: string }> {
  checkWorkerName(worker.name);
  readTask(worker, `Task file not found for worker '${worker.name}'`);
  // A command that has just ended may not have its output in the Log yet.
  const { state } = await workerStatus(worker);
  const log = readLog(worker.name, readTask(worker));
  if (log !== undefined) return { state, log };
  throw new NbsError(`No Log section found in ${taskPath(worker)}. Add a '## Log' heading.`);
}
