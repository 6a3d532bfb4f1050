// What the parts of the relay share. The relay runs each part's duties while it is connected, and hands each record of
// the team's log to the receiver of its kind.
import type { JetStreamClient, JetStreamManager } from "@nats-io/jetstream";
import type { NatsConnection } from "@nats-io/transport-node";
import type { ZodType } from "zod";

/** This project, as a node of a team. */
export interface Member {
  root: string;
  team: string;
  node: string;
  /** Random and kept on disk: it tells this project from another that was given the same node name. */
  instance: string;
}

/** A record's place in the log. With it a node can tell later whether the server has lost what it confirmed. */
export interface Mark {
  stream: string;
  sequence: number;
  id: string;
  /** When the server stored it, in milliseconds. A record that is sent again may get the same place in a new log. */
  time?: number;
}

/** The team's one ordered stream of records, which every node reads. */
export interface TeamLog {
  /** Returns once the server has stored the record. The body is JSON of any size. A repeat may be stored twice. */
  append(kind: string, body: unknown): Promise<Mark>;
  /** If not, the server has lost data, and what was sent up to the mark must be sent again. */
  holds(mark: Mark): Promise<boolean>;
  /** JSON as bytes that fit in one NATS message. A large value is stored in parts, and the bytes name them. */
  pack(value: unknown): Promise<Uint8Array>;
  /** Throws `InvalidRecordError` if the bytes are not a packed value, or the value does not fit the schema. */
  unpack<T>(bytes: Uint8Array, schema: ZodType<T>): Promise<T>;
}

/** One unbroken spell of being connected. */
export interface Link extends Member {
  connection: NatsConnection;
  jetstream: JetStreamClient;
  manager: JetStreamManager;
  /** How many copies a new stream or bucket gets. */
  replicas: number;
  log: TeamLog;
  /** Aborted when the connection is lost or the relay stops. */
  signal: AbortSignal;
  /** Takes on a further duty for the rest of the spell. */
  keep(duty: Duty): void;
}

export interface Duty {
  /** Completes "Cannot ...", as in "send events". */
  name: string;
  /** Runs until `link.signal`, and then ends at once. If it throws or ends earlier, it is run again after a pause. */
  run(link: Link): Promise<void>;
}

export interface Arrival<T> {
  /** The node that appended it, which may be this one. */
  from: string;
  /** Its place in the log. */
  sequence: number;
  body: T;
}

export interface Receiver<T = unknown> {
  kind: string;
  schema: ZodType<T>;
  /** Gets records in the log's order, each at least once. If it throws, it gets them again. */
  receive(arrivals: Arrival<T>[], link: Link): Promise<void> | void;
}

export interface Part {
  /** Runs first in each spell, before any duty or receiver. */
  join?(link: Link): Promise<void>;
  duties: Duty[];
  receivers: Receiver[];
  /** Runs when the relay is stopped while connected, after the duties have ended. It gets a few seconds. */
  leave?(link: Link): Promise<void>;
}
