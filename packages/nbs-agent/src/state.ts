// What an agent last reported of itself. Whether it lives is never taken from here, but from its terminal session.
// One lock covers an agent's state, delivery, approvals and history.
import { type RecordFormat, readRecord, withLock, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";
import { optionalText } from "./fields.ts";
import { appendHistory } from "./history.ts";
import type { AgentRun } from "./run.ts";

const LIVE_STATES = ["starting", "working", "idle", "blocked", "unknown"] as const;
export type LiveState = (typeof LIVE_STATES)[number];

const ENDINGS = ["stopped", "quit", "died"] as const;
/** `stopped` by a command, `quit` with exit code 0, or `died`. */
export type Ending = (typeof ENDINGS)[number];

export interface StateRecord {
  session: string;
  state: LiveState;
  /** What a blocked agent waits for. */
  reason?: string;
  since: string;
  /** How often it has come to rest, which shows the end of a turn even if the next starts at once. */
  rests: number;
  /** Whether any hook of this launch has spoken. */
  hooked: boolean;
  /** The CLI's id for the conversation, and the file in which it records it. */
  conversation: string;
  transcript?: string;
  /** Whether this launch has searched or written yet. */
  has_acted?: boolean;
  /** Set before a stop, so that the end is not taken for a death. */
  stopping?: boolean;
  ending?: Ending;
  /** The name of the event that tells of its death. */
  death_event?: string;
}

const STATE: RecordFormat<StateRecord> = {
  version: 1,
  parse(fields): StateRecord | undefined {
    const { session, since } = fields;
    const state = LIVE_STATES.find((known) => known === fields.state);
    if (!state || typeof session !== "string" || typeof since !== "string") return undefined;
    return {
      session,
      state,
      reason: optionalText(fields.reason),
      since,
      rests: Number(fields.rests) || 0,
      hooked: fields.hooked === true,
      conversation: optionalText(fields.conversation) ?? "",
      transcript: optionalText(fields.transcript),
      has_acted: fields.has_acted === true || undefined,
      stopping: fields.stopping === true || undefined,
      ending: ENDINGS.find((known) => known === fields.ending),
      death_event: optionalText(fields.death_event),
    };
  },
};

export function readState(agent: AgentId): StateRecord | undefined {
  return readRecord(agentPath(agent, "state.json"), STATE);
}

/** `undefined` once this launch has ended. */
export function readRunState(run: AgentRun): StateRecord | undefined {
  const record = readState(run);
  return record?.session === run.session && !record.ending ? record : undefined;
}

export function withAgentLock<T>(agent: AgentId, work: () => T | Promise<T>): Promise<T> {
  return withLock(agentPath(agent, "state.lock"), work);
}

/** Runs `work` under the agent's lock, unless this launch has ended. */
export async function withRun<T>(run: AgentRun, work: (state: StateRecord) => T | Promise<T>): Promise<T | undefined> {
  if (!readRunState(run)) return undefined;
  return withAgentLock(run, (): T | Promise<T> | undefined => {
    const state = readRunState(run);
    return state && work(state);
  });
}

/** Hold the agent's lock. */
export function writeState(agent: AgentId, record: StateRecord): void {
  writeRecord(agentPath(agent, "state.json"), STATE, record);
}

/** Hold the agent's lock. `record` is changed in place. */
export function enterState(agent: AgentId, record: StateRecord, state: LiveState, reason?: string): void {
  if (state === record.state && reason === record.reason) return;
  Object.assign(record, { state, reason, since: new Date().toISOString() });
  if (state === "idle") record.rests++;
  appendHistory(agent, { type: "state", state, reason });
  writeState(agent, record);
}
