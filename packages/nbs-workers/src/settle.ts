// Settling draws the consequences of what has happened to a worker: it writes down how its session ended
// and announces its outcome. Whoever looks first does it: the session's exit command, `finish`, `status`,
// `wait` or `list`. Each step is safe to repeat, so a kill at any point loses and doubles nothing.
import { isFolder, statePath } from "@nbs/core";
import { acknowledge, type NewEvent, newEventName, publishOnce } from "nbs-bus";
import { appendDeathSummary, lastLines } from "./session-log.ts";
import { hasDied, isFinalState, type Snapshot, takeSnapshot } from "./snapshot.ts";
import { editTask, markEnded } from "./task-file.ts";
import { appendToLog, readLog } from "./task-text.ts";
import { taskPath, type WorkerId } from "./worker-id.ts";
import { type Notice, type WorkerRecord, withWorkerLock, writeWorkerRecord } from "./worker-record.ts";

const OUTPUT_LINES = 50;

export const busFolder = (root: string): string => statePath(root, "events");

function outcomeOf(snapshot: Snapshot): string {
  const { state, record } = snapshot;
  if (hasDied(snapshot)) return "died";
  // One that is about to be continued has not come back to life yet.
  if (state === "running" && !snapshot.session?.alive) return record.outcome;
  return state === "running" || isFinalState(state) ? state : record.outcome;
}

const isUrgent = (outcome: string): boolean => outcome !== "completed" && outcome !== "dismissed";

function outcomeEvent(worker: WorkerId, outcome: string): NewEvent {
  if (outcome === "dismissed") return { source: worker.name, type: "worker-dismissed", priority: "normal" };
  const payload =
    outcome === "died"
      ? `Worker ${worker.name}: session dead but state still running`
      : `Worker ${worker.name} ${outcome}. Its report is in ${taskPath(worker)}`;
  return {
    source: worker.name,
    type: `worker-${outcome}`,
    priority: isUrgent(outcome) ? "high" : "normal",
    payload,
  };
}

export function newNotice(worker: WorkerId, outcome: string): Notice {
  return { outcome, name: newEventName(outcomeEvent(worker, outcome)), published: false };
}

/** Hold the worker's lock, and have the record's notices on disk. */
export function publishOwed(worker: WorkerId, record: WorkerRecord): void {
  for (const notice of record.notices.filter(({ published }) => !published)) {
    notice.published = publishOnce(busFolder(worker.root), notice.name, outcomeEvent(worker, notice.outcome));
    if (notice.published) writeWorkerRecord(worker, record);
  }
}

export function acknowledgeUrgent({ root }: WorkerId, { notices }: WorkerRecord): void {
  const bus = busFolder(root);
  for (const notice of isFolder(bus) ? notices : []) {
    if (isUrgent(notice.outcome)) acknowledge(bus, notice.name);
  }
}

const owesMessage = ({ notices }: WorkerRecord): boolean => notices.some(({ message }) => message !== undefined);

function needsClosing({ record, isOver, state }: Snapshot): boolean {
  return record.session !== undefined && !record.closed && isOver && state !== "dismissed";
}

function reportCommand(worker: WorkerId, code: number, state: string): void {
  const output = lastLines(worker, OUTPUT_LINES);
  const heading = `The command exited with code ${code}`;
  editTask(worker, (text: string): string => {
    // A command that called `finish` itself has had its say about State.
    const marked = state === "running" ? markEnded(worker.name, text, code === 0 ? "completed" : "failed") : text;
    if (state !== "running" && readLog(worker.name, text)?.includes(heading)) return marked;
    return appendToLog(worker.name, marked, output ? `${heading}. Its last output:\n\n${output}` : `${heading}.`);
  });
}

function close(worker: WorkerId, { record, session, state }: Snapshot): void {
  const exit = session?.exit;
  if (record.runtime === "shell" && exit && !exit.signal) reportCommand(worker, exit.code, state);
  else if (state === "running") appendDeathSummary(worker, record.session ?? "", session);
}

/** Hold the worker's lock. */
export async function settleLocked(worker: WorkerId): Promise<Snapshot> {
  let snapshot = takeSnapshot(worker);
  const closing = needsClosing(snapshot);
  if (closing) {
    close(worker, snapshot);
    snapshot = { ...takeSnapshot(worker), session: snapshot.session, isOver: true };
  }
  const { record } = snapshot;
  const outcome = outcomeOf(snapshot);
  const isNews = outcome !== record.outcome;
  if (isNews && outcome !== "running" && !record.serves) {
    const notice = newNotice(worker, outcome);
    if (record.spawner) (await import("./spawner.ts")).addMessage(worker, record, notice);
    record.notices.push(notice);
  }
  // A death that left no exit, as at a reboot, may be long past.
  const isDated = isFinalState(outcome) || (outcome === "died" && snapshot.session?.exit);
  if (isNews) record.ended_at = isDated ? new Date().toISOString() : undefined;
  record.outcome = outcome;
  record.closed ||= closing;
  if (isNews || closing) writeWorkerRecord(worker, record);
  publishOwed(worker, record);
  if (owesMessage(record)) await (await import("./spawner.ts")).sendOwed(worker, record);
  return snapshot;
}

/** The worker as it is now. It takes the lock, and writes, only if there is something to settle. */
export async function settle(worker: WorkerId): Promise<Snapshot> {
  const snapshot = takeSnapshot(worker);
  const { record } = snapshot;
  const isSettled =
    !needsClosing(snapshot) &&
    outcomeOf(snapshot) === record.outcome &&
    record.notices.every(({ published }) => published) &&
    !owesMessage(record);
  return isSettled ? snapshot : withWorkerLock(worker, () => settleLocked(worker));
}
