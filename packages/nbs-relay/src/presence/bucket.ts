// The team's bucket has a key for each node. A roll call asks the running nodes for a beat at once, so that nobody
// has to judge by a stored time whether a node is alive.
import { JetStreamApiCodes, JetStreamApiError } from "@nats-io/jetstream";
import { type KV, Kvm } from "@nats-io/kv";
import type { Link } from "../link.ts";
import { streamName, subject } from "../names.ts";

export const MISSED_BEATS: number = 3;

export const rollCallSubject = (team: string): string => subject(team, "roll-call");

export const callRoll = ({ connection, team }: Pick<Link, "connection" | "team">): void =>
  connection.publish(rollCallSubject(team));

export function openBucket({ jetstream, team, replicas }: Pick<Link, "jetstream" | "team" | "replicas">): Promise<KV> {
  // A direct read may come from a server that is behind.
  return new Kvm(jetstream).create(streamName(team, "nodes"), { history: 1, replicas, allow_direct: false });
}

export const bindBucket = ({ jetstream, team }: Pick<Link, "jetstream" | "team">): Promise<KV> =>
  new Kvm(jetstream).open(streamName(team, "nodes"));

/** Whether a compare-and-set has failed because the key had changed. */
export function isConflict(error: unknown): boolean {
  const codes: number[] = [JetStreamApiCodes.StreamWrongLastSequence, JetStreamApiCodes.StreamWrongLastSequenceUnknown];
  return error instanceof JetStreamApiError && codes.includes(error.code);
}
