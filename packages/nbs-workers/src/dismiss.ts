import { createFileAtomic, pathExists } from "@nbs/core";
import { expectStop, forgetAgent, settleEnd } from "nbs-agent";
import { killSession } from "nbs-ts";
import { acknowledgeUrgent, newNotice, publishOwed, settleLocked } from "./settle.ts";
import { editTask, markEnded, readTask } from "./task-file.ts";
import { newTaskText } from "./task-text.ts";
import { checkWorkerName, logPath, taskPath, type WorkerId, workerSessionName } from "./worker-id.ts";
import { readWorkerRecord, withWorkerLock, writeWorkerRecord } from "./worker-record.ts";
import { type RemoveOptions, removeWorktree, type WorktreeRemoval } from "./worktree/remove.ts";

export interface Dismissal {
  /** The name of the session, if it was still alive. */
  killedSession: string | undefined;
  logFile: string | undefined;
  /** For a submitted task: whether it was still queued or running. The relay passes the dismissal on. */
  remote?: { cancelled: boolean };
  worktree: WorktreeRemoval;
}

type Ending = Omit<Dismissal, "worktree">;

async function endWorker(worker: WorkerId): Promise<Ending> {
  const { root, name } = worker;
  checkWorkerName(name);
  // A worker whose task file was removed by hand can still be ended.
  if (!pathExists(taskPath(worker)) && readWorkerRecord(worker).session) {
    createFileAtomic(taskPath(worker), newTaskText(name, "(The task file was removed.)", ""));
  }
  readTask(worker);
  return withWorkerLock(worker, async (): Promise<Ending> => {
    const { record, session, state, place, isOver } = await settleLocked(worker);
    const mark = (): void => editTask(worker, (text) => markEnded(name, text, "dismissed"));
    // Marked before the kill, so that it is not taken for a death; and after, as the worker may have saved over it.
    mark();
    await expectStop({ root, handle: name });
    if (session) await killSession(session.handle);
    mark();
    await settleEnd({ root, handle: name }, true);
    forgetAgent({ root, handle: name });

    // An earlier try may have set State and got no further. A task file that `spawn` did not write has no such tries.
    const isOwed =
      (record.session || record.remote || session) && !record.notices.some(({ outcome }) => outcome === "dismissed");
    if (state !== "dismissed" || isOwed) {
      if (!record.serves) record.notices.push(newNotice(worker, "dismissed"));
      record.ended_at = new Date().toISOString();
      writeWorkerRecord(worker, record);
    }
    publishOwed(worker, record);
    acknowledgeUrgent(worker, record);
    return {
      killedSession: session?.alive ? workerSessionName(name) : undefined,
      logFile: pathExists(logPath(worker)) ? logPath(worker) : undefined,
      remote: place && { cancelled: !isOver },
    };
  });
}

/** Ends the worker and all that it started. Its task file, its log and any unmerged work stay. Safe to repeat. */
export async function dismissWorker(worker: WorkerId, options: RemoveOptions = {}): Promise<Dismissal> {
  // First, so that nothing writes to the worktree once it has been found clean.
  const ending = await endWorker(worker);
  return { ...ending, worktree: await removeWorktree(worker.root, worker.name, options) };
}
