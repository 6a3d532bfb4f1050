// Writing what other nodes say of a submitted task into its task file. A report may come twice, and a task may run
// twice: the first result sets State, and any other is added to Log. The task file is written before the record, and
// each edit shows in the file that it was made, so a kill in between doubles nothing.
import { pathExists } from "@nbs/core";
import { settleLocked } from "../settle.ts";
import { hasEnded, isFinalState } from "../snapshot.ts";
import { editTask, markEnded, readTask, taskTime } from "../task-file.ts";
import { appendToLog, readReport, readState, setField } from "../task-text.ts";
import { taskPath } from "../worker-id.ts";
import { readWorkerRecord, withWorkerLock, writeWorkerRecord } from "../worker-record.ts";
import { readPlace, setPlace } from "./place.ts";
import type { RemoteRun, RemoteTask } from "./record.ts";
import type { RunOutcome } from "./run-progress.ts";
import type { SubmittedId } from "./submit.ts";

export type RemoteReport =
  | { event: "running"; worker: string; hindrance?: string }
  | { event: "ended"; worker: string; outcome: RunOutcome; log: string }
  /** The worker went down with its node, so the task is offered again. */
  | { event: "lost"; worker: string }
  /** The node cannot run it, and leaves it to others. */
  | { event: "refused"; reason: string }
  /** No node will run it. */
  | { event: "given-up"; reason: string };

/** `answered` has its result, while a second run may go on. `cancelled` was dismissed or removed, or never made. */
export type Standing = "open" | "answered" | "closed" | "cancelled";

type Of<Event> = Extract<RemoteReport, { event: Event }>;

const NOWHERE = { node: undefined, worker: undefined };

function remoteOf(task: SubmittedId): RemoteTask | undefined {
  const remote = pathExists(taskPath(task)) ? readWorkerRecord(task).remote : undefined;
  return remote?.id === task.id ? remote : undefined;
}

export async function taskStanding(task: SubmittedId): Promise<Standing> {
  // One that is being submitted has no task file yet, and its lock is held.
  const remote = remoteOf(task) ?? (await withWorkerLock(task, () => remoteOf(task)));
  const state = remote ? readState(task.name, readTask(task)) : "dismissed";
  if (!hasEnded(state)) return "open";
  if (!remote || state === "dismissed") return "cancelled";
  return remote.runs.every(({ ended }) => ended) ? "closed" : "answered";
}

const isOpen = (name: string, text: string): boolean => !hasEnded(readState(name, text));

function isAt(name: string, text: string, run: RemoteRun): boolean {
  const { node, worker } = readPlace(name, text);
  return node === run.node && worker === run.worker;
}

function start(name: string, text: string, run: RemoteRun, isFirst: boolean): string {
  if (!isOpen(name, text) || isAt(name, text, run)) return text;
  const running = setField(name, setPlace(name, text, run), "State", "running");
  const dated = setField(name, running, "Started", taskTime());
  return isFirst ? dated : appendToLog(name, dated, `Offered again, and started on node ${run.node} as ${run.worker}.`);
}

function requeue(name: string, text: string, run: RemoteRun): string {
  if (!isOpen(name, text) || !isAt(name, text, run)) return text;
  return setField(name, setPlace(name, text, NOWHERE), "State", "queued");
}

function end(name: string, text: string, run: RemoteRun, { outcome, log }: Of<"ended">): string {
  const append = (to: string, ...parts: string[]): string => {
    const entry = parts.filter(Boolean).join("\n\n");
    return entry ? appendToLog(name, to, entry) : to;
  };
  const worker = `${run.worker} on node ${run.node}`;
  if (isOpen(name, text)) {
    const placed = setPlace(name, text, run);
    if (isFinalState(outcome)) return append(markEnded(name, placed, outcome), log);
    const cause = `Its worker, ${worker}, ${outcome === "died" ? "died" : "was dismissed there"}.`;
    return append(markEnded(name, placed, "failed"), cause, log);
  }
  const heading = `After the task had ended, ${worker} reported`;
  const isWinner = isFinalState(readState(name, text)) && isAt(name, text, run);
  return isWinner || readReport(name, text).includes(heading) ? text : append(text, `${heading}: ${outcome}.`, log);
}

function giveUp(name: string, text: string, reason: string): string {
  if (!isOpen(name, text)) return text;
  return appendToLog(name, markEnded(name, setPlace(name, text, NOWHERE), "failed"), reason);
}

function applyToRun(
  task: SubmittedId,
  remote: RemoteTask,
  node: string,
  report: Of<"running" | "ended" | "lost">,
): void {
  const { name } = task;
  const known = remote.runs.find((run) => run.node === node && run.worker === report.worker);
  const run: RemoteRun = known ?? { node, worker: report.worker, ended: false };
  if (run.ended) return;
  editTask(task, (text: string): string => {
    if (report.event === "lost") return requeue(name, text, run);
    const started = known ? text : start(name, text, run, remote.runs.length === 0);
    return report.event === "ended" ? end(name, started, run, report) : started;
  });
  if (!known) remote.runs.push(run);
  run.ended = report.event !== "running";
  if (run !== remote.runs.at(-1)) return;
  remote.hindrance =
    report.event === "running" && report.hindrance ? `on node ${node}, ${report.hindrance}` : undefined;
}

/** Changes nothing unless this project submitted the task, and says whether it did. */
export async function applyReport(task: SubmittedId, node: string, report: RemoteReport): Promise<boolean> {
  // Also before the lock, which would make a file of that name.
  if (!remoteOf(task)) return false;
  return withWorkerLock(task, async (): Promise<boolean> => {
    const remote = remoteOf(task);
    if (!remote) return false;
    if (report.event === "refused") {
      remote.hindrance = `${task.name} waits for another node, as ${node} cannot run it: ${report.reason}`;
    } else if (report.event === "given-up") editTask(task, (text) => giveUp(task.name, text, report.reason));
    else applyToRun(task, remote, node, report);
    writeWorkerRecord(task, { ...readWorkerRecord(task), remote });
    await settleLocked(task);
    return true;
  });
}
