// Following the workers of the tasks that this node has taken, and telling their submitters how they get on.
import { setTimeout as pause } from "node:timers/promises";
import { millis } from "@nats-io/transport-node";
import { changes, leadingBytes, NotFoundError, statePath, steadyNow } from "@nbs/core";
import { dismissWorker, type RunOutcome, runProgress } from "nbs-workers";
import type { Arrival, Link } from "../link.ts";
import { say } from "../report.ts";
import { eachDespiteErrors } from "./each.ts";
import { ackWaitMs, Queue } from "./queue.ts";
import { type Cancellation, MAX_LOG_BYTES, sendReport } from "./records.ts";
import type { Run, Runs } from "./runs.ts";

const HOLDS_PER_ACK_WAIT = 6;

interface Follower {
  link: Link;
  queue: Queue;
  runs: Runs;
  heartbeat: number;
  /** The hindrance that each submitter was last told of. All are told anew after a reconnection. */
  told: WeakMap<Run, string>;
  diedAt: WeakMap<Run, number>;
}

async function dismiss({ root, worker }: Run): Promise<void> {
  await dismissWorker({ root, name: worker }).catch((error: unknown): void => {
    if (!(error instanceof NotFoundError)) throw error;
  });
}

function fitted(log: string, { worker }: Run, node: string): string {
  if (Buffer.byteLength(log) <= MAX_LOG_BYTES) return log;
  const rest = `\n\n[The rest is in the task file of ${worker} on node ${node}.]`;
  return leadingBytes(log, MAX_LOG_BYTES - rest.length) + rest;
}

async function sendResult({ link, queue }: Follower, run: Run, outcome: RunOutcome, log: string): Promise<void> {
  const { task, worker } = run;
  const mark = await sendReport(link, task, { event: "ended", worker, outcome, log: fitted(log, run, link.node) });
  await queue.markEnded(task, mark);
  // After a loss of data, that place in the stream may be another task's.
  if ((await queue.sequenceOf(task)) === run.sequence) link.connection.publish(run.reply, "+ACK");
  await link.connection.flush();
}

/** A machine that shuts down may end a worker just before its relay, so a death counts only after a heartbeat. */
function isDeathSettled({ diedAt, heartbeat }: Follower, run: Run): boolean {
  if (!diedAt.has(run)) diedAt.set(run, steadyNow());
  return steadyNow() - (diedAt.get(run) ?? 0) >= heartbeat * 1000;
}

async function follow(follower: Follower, run: Run): Promise<void> {
  const { link, runs, told } = follower;
  const { root, task, worker } = run;
  if (run.cancelled) await dismiss(run);
  const progress = await runProgress({ root, name: worker });
  if (progress && !progress.outcome) {
    const { hindrance } = progress;
    run.wasSeenAlive = true;
    follower.diedAt.delete(run);
    if (told.get(run) !== (hindrance ?? "")) await sendReport(link, task, { event: "running", worker, hindrance });
    told.set(run, hindrance ?? "");
    return;
  }
  const isLost = !run.wasSeenAlive && (!progress || progress.outcome === "died");
  // It is no longer held, and so is offered again. A refusal would take it from a node that has it by now.
  if (isLost) await sendReport(link, task, { event: "lost", worker });
  else if (progress?.outcome === "died" && !isDeathSettled(follower, run)) return;
  else await sendResult(follower, run, progress?.outcome ?? "dismissed", progress?.log ?? "");
  await dismiss(run);
  runs.remove(task);
  say(`${worker}, for ${task.name} of ${task.node}: ${isLost ? "lost" : (progress?.outcome ?? "removed")}.`);
}

export async function followWorkers(link: Link, runs: Runs, heartbeat: number): Promise<void> {
  const { root, signal } = link;
  if (!(await runs.untilAny(link))) return;
  const queue = await Queue.open(link);
  const follower: Follower = { link, queue, runs, heartbeat, told: new WeakMap(), diedAt: new WeakMap() };
  const paths = [runs.folder, ...["workers", "worker-state", "history"].map((folder) => statePath(root, folder))];
  const filter = (file: string): boolean => !file.endsWith(".log") && !file.startsWith(".");
  while (await runs.untilAny(link)) {
    for await (const _ of changes({ paths, filter, signal })) {
      const started = runs.all().filter(({ isStarting }) => !isStarting);
      await eachDespiteErrors(started, signal, (run) => follow(follower, run));
      if (runs.all().length === 0) break;
    }
  }
}

/** Apart from `followWorkers`, so that nothing slow there lets a task be offered again. */
export async function holdTasks(link: Link, runs: Runs, heartbeat: number): Promise<void> {
  if (!(await runs.untilAny(link))) return;
  // The node that made the consumer chose how long it waits.
  const { config } = await (await (await Queue.open(link)).consumer(heartbeat)).info(true);
  const everyMs = (config.ack_wait ? millis(config.ack_wait) : ackWaitMs(heartbeat)) / HOLDS_PER_ACK_WAIT;
  while (await runs.untilAny(link)) {
    for (const { reply } of runs.all()) link.connection.publish(reply, "+WPI");
    await pause(everyMs, undefined, { signal: link.signal }).catch((): void => {});
  }
}

export function receiveCancellations(arrivals: Arrival<Cancellation>[], runs: Runs): void {
  for (const { from, body } of arrivals) {
    const run = runs.find(body.task);
    if (run?.task.node === from && !run.cancelled) runs.save(Object.assign(run, { cancelled: true }));
  }
}
