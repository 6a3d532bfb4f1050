// Taking tasks from the queue: one pull at a time, and only while a slot is free.
import type { Consumer, JsMsg } from "@nats-io/jetstream";
import { explain, NbsError, statePath, steadyNow, waitFor, warn } from "@nbs/core";
import { isPaused, PAUSE_FILE } from "nbs-agent";
import { planWorker, type SpawnOptions, spawnWorker } from "nbs-workers";
import { InvalidRecordError } from "../errors.ts";
import type { Link } from "../link.ts";
import type { PartOptions } from "../parts.ts";
import { say } from "../report.ts";
import { Queue } from "./queue.ts";
import { sendReport, TASK } from "./records.ts";
import type { Run, Runs } from "./runs.ts";
import { addressIn, slugOf, type Task, type TaskAddress } from "./task.ts";

const MAX_STARTS = 3;
const PULL_MS = 60_000;
/** A cluster that is choosing a leader drops a pull without a word, and only the missing heartbeats show it. */
const PULL_HEARTBEAT_MS = 5000;
/** A task that this node refuses again and again comes back ever more slowly, up to so many heartbeats. */
const MAX_REFUSAL_BEATS = 6;
const MAX_REFUSALS_KEPT = 10_000;

/** By task id: how often it has come straight back to this node, and why and when it was last refused. */
export type Refusals = Map<string, { rounds: number; reason: string; at: number }>;

interface Taker {
  link: Link;
  queue: Queue;
  runs: Runs;
  heartbeat: number;
  refusals: Refusals;
}

interface Delivery {
  message: JsMsg;
  address: TaskAddress;
}

async function pull(consumer: Consumer, signal: AbortSignal): Promise<JsMsg | undefined> {
  const messages = await consumer.fetch({ max_messages: 1, expires: PULL_MS, idle_heartbeat: PULL_HEARTBEAT_MS });
  const stop = (): void => messages.stop();
  signal.addEventListener("abort", stop);
  if (signal.aborted) stop();
  try {
    for await (const message of messages) return message;
    return undefined;
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
  }
}

async function giveUp({ link, queue }: Taker, { message, address }: Delivery, reason: string): Promise<void> {
  await queue.markEnded(address, await sendReport(link, address, { event: "given-up", reason }));
  warn(`giving up ${address.name} of ${address.node}: ${reason}`);
  message.ack();
}

async function refuse(
  { link, refusals, heartbeat }: Taker,
  { message, address }: Delivery,
  reason: string,
): Promise<void> {
  const last = refusals.get(address.id);
  if (last?.reason !== reason) {
    await sendReport(link, address, { event: "refused", reason });
    warn(`leaving ${address.name} of ${address.node} to other nodes: ${reason}`);
  }
  if (refusals.size >= MAX_REFUSALS_KEPT) refusals.clear();
  // It goes at once to the next node that waits, and rests only when it has been all the way round.
  const hasGoneRound = last !== undefined && steadyNow() - last.at < heartbeat * 1000;
  const rounds = (last?.rounds ?? 0) + Number(hasGoneRound);
  refusals.set(address.id, { rounds, reason, at: steadyNow() });
  message.nak(hasGoneRound ? Math.min(rounds, MAX_REFUSAL_BEATS) * heartbeat * 1000 : 0);
}

async function checkAllowed(options: SpawnOptions): Promise<void> {
  const { mode, runtime } = await planWorker(options);
  if (mode === "ask" && !runtime.hooks) {
    throw new NbsError(`its mode is ask, and the ${runtime.name} runtime would run the task without asking.`);
  }
}

async function spawnFor({ link, runs }: Taker, { message, address }: Delivery, options: SpawnOptions): Promise<void> {
  const run: Run = {
    root: link.root,
    team: link.team,
    task: address,
    worker: "",
    ...holdOf(message),
    cancelled: false,
    isStarting: true,
    wasSeenAlive: true,
  };
  try {
    await spawnWorker({ ...options, onName: (worker: string): void => runs.save(Object.assign(run, { worker })) });
  } catch (error) {
    runs.remove(address);
    throw error;
  } finally {
    run.isStarting = false;
  }
  runs.wake();
  say(`Took ${options.serves} as ${run.worker}.`);
}

// The client keeps the reply subject out of its types, as it expects a message to be acknowledged by the same process.
const holdOf = (message: JsMsg): Pick<Run, "sequence" | "reply"> => ({
  sequence: message.seq,
  reply: (message as JsMsg & { reply: string }).reply,
});

async function start(taker: Taker, delivery: Delivery, { description, role, runtime }: Task): Promise<void> {
  const { link, queue } = taker;
  const { address } = delivery;
  const starts = await queue.starts(address);
  if (starts >= MAX_STARTS) {
    return giveUp(taker, delivery, `It was started ${starts} times, and each time its node died or was cut off.`);
  }
  const [root, serves] = [link.root, `${address.name} of ${address.node}`];
  const options: SpawnOptions = { root, dir: root, slug: slugOf(address.name), description, role, runtime, serves };
  try {
    await checkAllowed(options);
  } catch (error) {
    return refuse(taker, delivery, explain(error));
  }
  // Counted first, as the task may be what brings the node down.
  await queue.setStarts(address, starts + 1);
  try {
    await spawnFor(taker, delivery, options);
  } catch (error) {
    await queue.setStarts(address, starts);
    await refuse(taker, delivery, explain(error));
  }
}

async function take(taker: Taker, message: JsMsg): Promise<void> {
  const { link, queue, runs } = taker;
  const address = addressIn(message.subject);
  if (!address) {
    warn(`skipping message ${message.seq} of the work queue: its subject names no task.`);
    return message.ack();
  }
  const own = runs.find(address);
  if (own) return runs.save(Object.assign(own, holdOf(message)));
  if (await queue.hasEnded(address)) return message.ack();
  if (isPaused(link.root) || link.signal.aborted) return message.nak();
  let task: Task;
  try {
    task = await link.log.unpack(message.data, TASK);
  } catch (error) {
    if (!(error instanceof InvalidRecordError)) throw error;
    return giveUp(taker, { message, address }, `Node ${link.node} could not read the task: ${error.message}`);
  }
  await start(taker, { message, address }, task);
}

export async function takeTasks(
  link: Link,
  runs: Runs,
  refusals: Refusals,
  { acceptWork, heartbeat }: PartOptions,
): Promise<void> {
  const { root, signal } = link;
  const queue = await Queue.open(link);
  const consumer = await queue.consumer(heartbeat);
  const taker: Taker = { link, queue, runs, heartbeat, refusals };
  const hasRoom = (): true | undefined => (runs.all().length < acceptWork && !isPaused(root)) || undefined;
  const filter = (file: string): boolean => file === PAUSE_FILE || file.endsWith(".json");
  while (await waitFor(hasRoom, { paths: [runs.folder, statePath(root)], filter, signal, recheckMs: 10_000 })) {
    const message = await pull(consumer, signal);
    if (!message) continue;
    await take(taker, message).catch((error: unknown): never => {
      // Otherwise it would wait as if this node had died.
      if (!link.connection.isClosed() && !runs.all().some(({ sequence }) => sequence === message.seq)) message.nak();
      throw error;
    });
  }
}
