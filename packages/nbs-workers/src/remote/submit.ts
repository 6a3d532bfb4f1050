import { ensureStateFolders, pathExists, randomHex, writeFileAtomic } from "@nbs/core";
import { announce, checkDescription, spawnerIn, withNewName } from "../new-task.ts";
import { queuedTaskText } from "../task-text.ts";
import { checkSlug, logPath, taskPath, type WorkerId } from "../worker-id.ts";
import { newRecord, withWorkerLock, writeWorkerRecord } from "../worker-record.ts";

/** Names a submitted task, and not a later worker that has the same name. */
export interface SubmittedId extends WorkerId {
  id: string;
}

export interface SubmitOptions {
  root: string;
  slug: string;
  description: string;
}

/** Writes the task file of a task that another node may run. `enqueue` comes first, so no task waits unqueued. */
export function submitTask(
  { root, slug, description }: SubmitOptions,
  enqueue: (task: SubmittedId) => void,
): Promise<SubmittedId> {
  checkSlug(slug);
  checkDescription("submit", description);
  ensureStateFolders(root, "workers");
  const create = (worker: WorkerId): SubmittedId | undefined => {
    if ([logPath(worker), taskPath(worker)].some(pathExists)) return undefined;
    const task: SubmittedId = { ...worker, id: randomHex(32) };
    writeWorkerRecord(worker, { ...newRecord(), spawner: spawnerIn(root), remote: { id: task.id, runs: [] } });
    enqueue(task);
    writeFileAtomic(taskPath(worker), queuedTaskText(worker.name, description));
    announce(worker, description);
    return task;
  };
  return withNewName({ root, slug, task: description }, (worker) => withWorkerLock(worker, () => create(worker)));
}
