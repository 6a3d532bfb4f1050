// What a node says of itself: the value of its key in the team's bucket.
import { oneLine } from "@nbs/core";
import type { RemoteMember } from "nbs-agent";
import type { TeamView } from "nbs-team";
import * as z from "zod";

const MAX_TEXT = 300;
const MAX_RECORD_BYTES = 256 * 1024;
/** For the subject and the headers, which count towards the server's limit. */
const ENVELOPE_BYTES = 512;
const LATEST_TIME_MS = 4e12;

const text = z.string().max(MAX_TEXT).transform(oneLine);
const time = z.int().min(0).max(LATEST_TIME_MS);

export const Handle: z.ZodString = z.string().regex(/^[a-zA-Z0-9_][a-zA-Z0-9_-]{0,62}$/);

const Member = z.object({
  handle: Handle,
  kind: z.enum(["agent", "worker"]),
  runtime: text.nullable(),
  role: text.nullable(),
  state: text,
  since: time.nullable(),
  queued: z.int().min(0),
  reason: text.nullable(),
  alive: z.boolean(),
  hears: z.boolean(),
  listens: z.enum(["mentions", "all"]),
});

const NodeRecord = z.object({
  schema_version: z.literal(1),
  instance: text,
  /** Tells one process of the relay from the next. */
  run: text,
  state: z.enum(["running", "stopped"]),
  /** Seconds. */
  heartbeat: z.number().positive(),
  /** By the node's own clock, as each `since` is. Only their difference means anything elsewhere. */
  sent: time,
  accept_work: z.int().min(0),
  chat: text.nullable(),
  paused: z.boolean(),
  members: z.array(Member),
  omitted: z.int().min(0),
});

export type NodeRecord = z.infer<typeof NodeRecord>;
export type Description = Pick<NodeRecord, "chat" | "paused" | "members">;

const cut = <T extends string | null>(value: T): T => (value?.slice(0, MAX_TEXT) ?? null) as T;

function timeOf(since: string | null): number | null {
  return time.safeParse(Date.parse(since ?? "")).data ?? null;
}

export function describeTeam({ chat, paused, members }: TeamView): Description {
  // A task that another node runs has a file here too, but no agent.
  const own = members.filter(({ handle, runtime }) => runtime !== null && Handle.safeParse(handle).success);
  return {
    chat: cut(chat),
    paused,
    members: own.map(({ handle, kind, runtime, role, state, since, queued, reason, alive, hears, listens }) => ({
      handle,
      kind,
      runtime: cut(runtime),
      role: cut(role),
      state: cut(state),
      since: timeOf(since),
      queued,
      reason: cut(reason),
      alive,
      hears: hears ?? true,
      listens: listens ?? "mentions",
    })),
  };
}

/** Members that do not fit in one message are left out and counted, those that do not run first. */
export function encodeRecord(record: Omit<NodeRecord, "omitted">, maxPayload: number): Uint8Array {
  const room = Math.min(MAX_RECORD_BYTES, maxPayload - ENVELOPE_BYTES);
  const byNeed = record.members.toSorted((a, b) => Number(b.alive) - Number(a.alive));
  for (let members = record.members; ; members = byNeed.slice(0, Math.floor(members.length * 0.9))) {
    const bytes = Buffer.from(JSON.stringify({ ...record, members, omitted: byNeed.length - members.length }));
    if (bytes.length <= room || members.length === 0) return bytes;
  }
}

export function decodeRecord(bytes: Uint8Array): NodeRecord | undefined {
  try {
    return bytes.length > MAX_RECORD_BYTES ? undefined : NodeRecord.parse(JSON.parse(Buffer.from(bytes).toString()));
  } catch {
    return undefined;
  }
}

/** The members with their times by this machine's clock, given when the record was sent by it. */
export function localMembers({ members, sent }: NodeRecord, sentAt: number): RemoteMember[] {
  return members.map((member) => ({
    ...member,
    since: member.since === null ? null : new Date(sentAt - Math.max(0, sent - member.since)).toISOString(),
  }));
}
