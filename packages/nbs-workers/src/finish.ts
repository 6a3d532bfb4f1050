import { checkSize, NbsError, nearest, UsageError } from "@nbs/core";
import { refuseRemote } from "./remote/place.ts";
import { settleLocked } from "./settle.ts";
import { FINAL_STATES, type FinalState, isFinalState } from "./snapshot.ts";
import { editTask, readTask, taskTime } from "./task-file.ts";
import { appendToLog, readState, setField } from "./task-text.ts";
import { checkWorkerName, type WorkerId } from "./worker-id.ts";
import { readWorkerRecord, withWorkerLock } from "./worker-record.ts";

export function parseFinalState(text: string): FinalState {
  const state = text.toLowerCase();
  if (isFinalState(state)) return state;
  const match = nearest(state, FINAL_STATES);
  throw new UsageError(
    `invalid state '${text}'. ${match ? `Did you mean '${match}'? ` : ""}Use one of: ${FINAL_STATES.join(", ")}.`,
  );
}

/** Sets State, adds the note to Log and publishes `worker-<state>`. The same state again only adds the note. */
export async function finishWorker(worker: WorkerId, state: FinalState, note?: string): Promise<void> {
  const { name } = worker;
  checkWorkerName(name);
  checkSize(note ?? "", "note");
  // Both refuse, before anything is made, a worker that is missing or of a newer NBS.
  readTask(worker);
  readWorkerRecord(worker);
  refuseRemote(worker);
  await withWorkerLock(worker, async (): Promise<void> => {
    editTask(worker, (text: string): string => {
      if (readState(name, text) === "dismissed") {
        throw new NbsError(`Worker '${name}' has been dismissed, so it cannot finish. Spawn a new one.`);
      }
      const marked = setField(name, setField(name, text, "State", state), "Completed", taskTime());
      return note ? appendToLog(name, marked, note) : marked;
    });
    await settleLocked(worker);
  });
}

/** A worker with no shell reports by its last message. Once it has completed, further turns are just talk. */
export async function finishFromMessage(worker: WorkerId, message: string): Promise<void> {
  if (["completed", "dismissed"].includes(readState(worker.name, readTask(worker)))) return;
  await finishWorker(
    worker,
    parseFinalState(/^[\s*_#]*(FAILED|ESCALATED)[*_]*:/i.exec(message)?.[1] ?? "completed"),
    message,
  );
}
