// A node reads the log through a durable consumer of its own. Its position on disk is the truth: a consumer that
// does not stand exactly there, after a crash on either side, is made anew.
import { AckPolicy, type ConsumerInfo, DeliverPolicy, JetStreamApiCodes, type JsMsg } from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import type { Link } from "../link.ts";
import { streamName, subject } from "../names.ts";
import { hasApiCode } from "./team-log.ts";

export const MAX_UNACKNOWLEDGED: number = 256;
const ACK_WAIT_MS = 10_000;
const HEARTBEAT_MS = 5000;
const SILENCES = ["heartbeats_missed", "consumer_deleted", "consumer_not_found", "stream_not_found", "no_responders"];

const nameOf = (node: string): string => `node-${node}`;

export function findConsumer({ team, node, manager }: Link): Promise<ConsumerInfo | undefined> {
  return manager.consumers.info(streamName(team, "log"), nameOf(node)).catch((error: unknown): undefined => {
    if (!hasApiCode(error, JetStreamApiCodes.ConsumerNotFound)) throw error;
  });
}

/** How far this very project has acknowledged. Another that has taken over the node's name has read nothing. */
export function acknowledgedBy({ instance }: Link, consumer: ConsumerInfo | undefined): number {
  if (consumer?.config.description !== instance) return 0;
  return Math.max(consumer.ack_floor.stream_seq, (consumer.config.opt_start_seq ?? 1) - 1);
}

export async function placeConsumer(link: Link, found: ConsumerInfo | undefined, after: number): Promise<ConsumerInfo> {
  const { team, node, instance, manager } = link;
  const stream = streamName(team, "log");
  if (found) {
    const { config, delivered, num_ack_pending, num_waiting } = found;
    const isAtRest = num_ack_pending === 0 && num_waiting === 0;
    if (isAtRest && delivered.stream_seq === after && config.description === instance) return found;
    await manager.consumers.delete(stream, found.name);
  }
  return manager.consumers.add(stream, {
    durable_name: nameOf(node),
    description: instance,
    filter_subject: subject(team, "log", ">"),
    deliver_policy: DeliverPolicy.StartSequence,
    opt_start_seq: after + 1,
    ack_policy: AckPolicy.All,
    ack_wait: nanos(ACK_WAIT_MS),
    max_ack_pending: MAX_UNACKNOWLEDGED,
  });
}

/**
 * Gives all that has arrived since the last turn, in order and without a gap. It ends, without an error, where that
 * can no longer be promised: a delivery was lost on the way, or the consumer has gone silent.
 */
export async function* deliveries({ jetstream, signal }: Link, info: ConsumerInfo): AsyncGenerator<JsMsg[]> {
  const arrived: JsMsg[] = [];
  let { consumer_seq: delivery, stream_seq: sequence } = info.delivered;
  let isOver = false;
  let failure: unknown;
  let wake: (() => void) | undefined;
  const end = (error?: unknown): void => {
    isOver = true;
    if (error instanceof Error) failure = error;
    wake?.();
  };
  const messages = await jetstream.consumers.getConsumerFromInfo(info).consume({
    max_messages: MAX_UNACKNOWLEDGED,
    idle_heartbeat: HEARTBEAT_MS,
    callback(message: JsMsg): void {
      if (message.info.deliverySequence !== ++delivery) end();
      // A slow disk makes the server repeat what is not yet acknowledged.
      if (isOver || message.seq <= sequence) return;
      sequence = message.seq;
      arrived.push(message);
      wake?.();
    },
  });
  const watchStatus = async (): Promise<void> => {
    for await (const { type } of messages.status()) if (SILENCES.includes(type)) end();
  };
  watchStatus().catch(end);
  messages.closed().then(end, end);
  signal.addEventListener("abort", end);
  try {
    while (!signal.aborted) {
      if (arrived.length > 0) yield arrived.splice(0);
      else if (failure) throw failure;
      else if (isOver) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    signal.removeEventListener("abort", end);
    messages.stop();
  }
}
