// Giving a worker a new session. Its lock cannot be held until the agent is ready, as the agent's own hooks take it.
// So its record names the process that is `continuing` it, and while that lives, a missing session is no death.
import { identify, NbsError } from "@nbs/core";
import { type AgentPlan, type ResumedAgent, type ResumeOptions, resumeAgent, type StartOptions } from "nbs-agent";
import { newHandle } from "nbs-ts";
import { dismissWorker } from "./dismiss.ts";
import { completedPrompt, goOnPrompt } from "./first-prompt.ts";
import { acknowledgeUrgent, settleLocked } from "./settle.ts";
import { isContinuing } from "./snapshot.ts";
import { editTask, readTask } from "./task-file.ts";
import { readState, setField } from "./task-text.ts";
import type { WorkerId } from "./worker-id.ts";
import { onTurnEnd, workerSession } from "./worker-launch.ts";
import { readWorkerRecord, withWorkerLock, writeWorkerRecord } from "./worker-record.ts";

const dismissed = ({ name }: WorkerId): NbsError =>
  new NbsError(`Worker '${name}' has been dismissed, so it cannot be continued. Spawn a new one.`);

/** Gives its State. */
async function claim(worker: WorkerId, plan: AgentPlan): Promise<string> {
  const { record, state } = await settleLocked(worker);
  if (state === "dismissed") throw dismissed(worker);
  if (isContinuing(record)) throw new NbsError(`Worker '${worker.name}' is being continued already. Wait for that.`);
  if (state === "completed" && !plan.runtime.hasModel) {
    throw new NbsError(`Worker '${worker.name}' has completed its command. To run it again, spawn a new one.`);
  }
  writeWorkerRecord(worker, { ...record, continuing: identify(process.pid) });
  return state;
}

/** Comes when the old session has gone, and before the new one exists. */
function reopen(worker: WorkerId, isCompleted: boolean): StartOptions["session"] {
  const { name } = worker;
  const [record, state, session] = [readWorkerRecord(worker), readState(name, readTask(worker)), newHandle()];
  if (state === "dismissed") throw dismissed(worker);
  if (!isCompleted) {
    editTask(worker, (text) => setField(name, setField(name, text, "State", "running"), "Completed", ""));
    Object.assign(record, { outcome: "running", ended_at: undefined });
  }
  writeWorkerRecord(worker, { ...record, session, closed: false });
  acknowledgeUrgent(worker, record);
  return workerSession(worker, session);
}

/** Gives its State. */
async function release(worker: WorkerId): Promise<string> {
  writeWorkerRecord(worker, { ...readWorkerRecord(worker), continuing: undefined });
  return (await settleLocked(worker)).state;
}

export async function replaceWorker(worker: WorkerId, options: ResumeOptions): Promise<ResumedAgent | undefined> {
  const { plan } = options;
  const isCompleted = (await withWorkerLock(worker, () => claim(worker, plan))) === "completed";
  const [result] = await Promise.allSettled([
    resumeAgent({
      ...options,
      prompt: isCompleted ? completedPrompt(worker) : undefined,
      defaultPrompt: plan.runtime.hasModel ? goOnPrompt(worker, plan.hasShell) : undefined,
      resumePrompt: isCompleted ? undefined : goOnPrompt(worker, plan.hasShell),
      onTurnEnd: onTurnEnd(worker, plan),
      session: () => withWorkerLock(worker, () => reopen(worker, isCompleted)),
    }),
  ]);
  if ((await withWorkerLock(worker, () => release(worker))) === "dismissed") {
    // The dismissal may have come before the new session.
    await dismissWorker(worker);
    throw dismissed(worker);
  }
  if (result.status === "rejected") throw result.reason;
  return result.value;
}
