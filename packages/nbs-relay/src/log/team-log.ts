// The team's log is one stream. A node appends to `nbs.<team>.log.<node>.<kind>`, and waits until that is stored.
import {
  JetStreamApiCodes,
  JetStreamApiError,
  type JsMsg,
  type MsgRequest,
  StorageType,
  type StoredMsg,
} from "@nats-io/jetstream";
import { explain, NbsError } from "@nbs/core";
import type { ZodType } from "zod";
import { digest } from "../digest.ts";
import type { Link, Mark, TeamLog } from "../link.ts";
import { streamName, subject } from "../names.ts";
import { type PartStore, pack, unpack } from "./packing.ts";

type Server = Pick<Link, "team" | "node" | "connection" | "jetstream" | "manager" | "replicas">;

export interface OpenLog extends TeamLog {
  /** Whether the server still has all that it confirmed since the log was opened. */
  isIntact(): Promise<boolean>;
}

const MAX_PART_BYTES = 256 * 1024;
const HEADER_BYTES = 512;

export const hasApiCode = (error: unknown, code: number): boolean =>
  error instanceof JetStreamApiError && error.code === code;

const idOf = (headers: JsMsg["headers"]): string => headers?.get("Nats-Msg-Id") ?? "";

export const markOf = ({ info, headers, timestampNanos }: JsMsg): Mark => ({
  stream: info.stream,
  sequence: info.streamSequence,
  id: idOf(headers),
  time: Number(timestampNanos / 1_000_000n),
});

/** A stream that exists keeps its settings, which may be an operator's. */
async function ensureStream({ team, manager, replicas }: Server, name: string): Promise<void> {
  try {
    await manager.streams.info(name);
  } catch (error) {
    if (!hasApiCode(error, JetStreamApiCodes.StreamNotFound)) throw error;
    const subjects = [subject(team, "log", ">"), subject(team, "part", ">")];
    await manager.streams
      .add({ name, subjects, storage: StorageType.File, num_replicas: replicas })
      .catch((cause: unknown): never => {
        const fix = replicas > 1 ? ` With fewer than ${replicas} servers, lower --replicas.` : "";
        throw new NbsError(`the stream ${name} could not be made: ${explain(cause)}.${fix}`, { cause });
      });
  }
}

export async function openLog(server: Server): Promise<OpenLog> {
  const { team, node, connection, jetstream, manager } = server;
  const stream = streamName(team, "log");
  await ensureStream(server, stream);
  const read = (request: MsgRequest): Promise<StoredMsg | null> => manager.streams.getMessage(stream, request);
  let newest: Mark = { stream, sequence: 0, id: "" };
  const confirm = (mark: Mark): Mark => {
    if (mark.sequence > newest.sequence) newest = mark;
    return mark;
  };
  const parts: PartStore = {
    maxBytes: Math.min(MAX_PART_BYTES, (connection.info?.max_payload ?? MAX_PART_BYTES) - HEADER_BYTES),
    async put(name: string, bytes: Uint8Array): Promise<void> {
      await jetstream.publish(subject(team, "part", name), bytes, { msgID: name });
    },
    get: async (name: string): Promise<Uint8Array | undefined> =>
      (await read({ last_by_subj: subject(team, "part", name) }))?.data,
  };

  async function holds(mark: Mark): Promise<boolean> {
    const { state } = await manager.streams.info(stream);
    if (mark.stream !== stream || mark.sequence > state.last_seq) return false;
    // What an operator's limits have trimmed away was not lost.
    if (mark.sequence < Math.max(1, state.first_seq)) return true;
    const stored = await read({ seq: mark.sequence });
    if (!stored || idOf(stored.header) !== mark.id) return false;
    if (mark.time !== undefined && stored.time.getTime() !== mark.time) return false;
    confirm(mark);
    return true;
  }

  return {
    holds,
    pack: (value: unknown): Promise<Uint8Array> => pack(value, parts),
    unpack: <T>(bytes: Uint8Array, schema: ZodType<T>): Promise<T> => unpack(bytes, schema, parts),
    async append(kind: string, body: unknown): Promise<Mark> {
      const bytes = await pack(body, parts);
      const id = `${node}.${kind}.${digest(bytes, 32)}`;
      const { seq } = await jetstream.publish(subject(team, "log", node, kind), bytes, { msgID: id });
      return confirm({ stream, sequence: seq, id });
    },
    isIntact: (): Promise<boolean> =>
      holds(newest).catch((error: unknown): boolean => !hasApiCode(error, JetStreamApiCodes.StreamNotFound)),
  };
}
