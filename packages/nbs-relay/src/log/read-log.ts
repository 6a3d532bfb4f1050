// Hands each record of the log to the receiver of its kind. The position moves only after the receiver has stored
// the record, and the server is told only after the position is on disk.
import type { ConsumerInfo, JsMsg } from "@nats-io/jetstream";
import { statePath, warn } from "@nbs/core";
import { InvalidRecordError } from "../errors.ts";
import type { Arrival, Duty, Link, Mark, Receiver } from "../link.ts";
import { NAME, streamName } from "../names.ts";
import { openPosition } from "../position.ts";
import { acknowledgedBy, deliveries, findConsumer, MAX_UNACKNOWLEDGED, placeConsumer } from "./consumer.ts";
import { MARK } from "./mark.ts";
import { isInParts } from "./packing.ts";
import { markOf } from "./team-log.ts";

const MAX_RUN_BYTES = 1024 * 1024;

async function startingPoint(
  link: Link,
  stored: Mark | undefined,
  consumer: ConsumerInfo | undefined,
): Promise<number> {
  const { team, log, manager } = link;
  const isKept = stored !== undefined && (await log.holds(stored));
  if (stored && !isKept) warn("the server no longer has what this node read last. Reading the team's log afresh.");
  // A project that was started afresh has no position, and must not be handed the old run's orders again.
  const after = isKept ? stored.sequence : stored ? 0 : acknowledgedBy(link, consumer);
  const { first_seq: first } = (await manager.streams.info(streamName(team, "log"))).state;
  if (after > 0 && first > after + 1) {
    warn(`the server dropped records ${after + 1} to ${first - 1} before this node read them. Raise its limits.`);
  }
  return after;
}

async function decode(
  link: Link,
  receivers: readonly Receiver[],
  message: JsMsg,
): Promise<[Receiver, Arrival<unknown>] | undefined> {
  const [from = "", kind, ...rest] = message.subject.split(".").slice(3);
  const receiver = receivers.find((known) => known.kind === kind);
  try {
    if (!NAME.test(from) || rest.length > 0) throw new InvalidRecordError("its subject is not valid");
    if (!receiver) throw new InvalidRecordError("its kind is not known. Update NBS, if the other nodes are newer");
    return [receiver, { from, sequence: message.seq, body: await link.log.unpack(message.data, receiver.schema) }];
  } catch (error) {
    if (!(error instanceof InvalidRecordError)) throw error;
    warn(`skipping record ${message.seq} of the team's log: ${error.message}.`);
    return undefined;
  }
}

/** Neighbours of one kind go to their receiver together, so that it can store them with one write. */
async function handOut(link: Link, receivers: readonly Receiver[], messages: readonly JsMsg[]): Promise<void> {
  let current: Receiver | undefined;
  let bytes = 0;
  const run: Arrival<unknown>[] = [];
  for (const message of messages) {
    const [receiver, arrival] = (await decode(link, receivers, message)) ?? [];
    if (!arrival) continue;
    if (receiver !== current || bytes > MAX_RUN_BYTES) {
      await current?.receive(run.splice(0), link);
      bytes = 0;
    }
    current = receiver;
    // A record in parts is small here and large once it is joined.
    bytes += isInParts(message.data) ? MAX_RUN_BYTES : message.data.length;
    run.push(arrival);
  }
  await current?.receive(run, link);
}

/** `onCaughtUp` is called whenever all that the log held at the start has been stored. */
export function logReader(receivers: readonly Receiver[], onCaughtUp: () => void): Duty {
  async function run(link: Link): Promise<void> {
    let last: JsMsg | undefined;
    let unsaved = 0;
    const position = openPosition(statePath(link.root, "relay", "read.json"), MARK, (): void => {
      unsaved = 0;
      if (!link.connection.isClosed()) last?.ack();
    });
    const found = await findConsumer(link);
    const consumer = await placeConsumer(link, found, await startingPoint(link, position.stored, found));
    let backlog = consumer.num_pending;
    if (backlog === 0) onCaughtUp();
    try {
      for await (const messages of deliveries(link, consumer)) {
        await handOut(link, receivers, messages);
        const newest = messages.at(-1) as JsMsg;
        last = newest;
        position.saveSoon((): Mark => markOf(newest));
        unsaved += messages.length;
        if (unsaved >= MAX_UNACKNOWLEDGED / 2) position.flush();
        backlog -= messages.length;
        if (backlog <= 0 || newest.info.pending === 0) onCaughtUp();
      }
    } finally {
      position.flush();
    }
  }
  return { name: "receive from the team", run };
}
