// What an agent last reported of itself. Hooks and the sidecar both write it, under one lock.
// Death is never written down: it is read from the terminal session.
import { type RecordFormat, readRecord, withLock, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";

const LIVE_STATES = ["starting", "working", "idle", "blocked"] as const;
export type LiveState = (typeof LIVE_STATES)[number];

export type StateSource = "launch" | "screen" | "hook";

export interface StateChange {
  state: LiveState;
  /** What a blocked agent waits for. */
  reason?: string;
}

export interface StateRecord extends StateChange {
  /** The terminal session that this is about, so that a late hook of an earlier run changes nothing. */
  session: string;
  since: string;
  /** Once a hook has spoken, the start-up screen no longer counts. */
  source: StateSource;
}

const STATE: RecordFormat<StateRecord> = {
  version: 1,
  parse({ session, state: given, since, reason, source }): StateRecord | undefined {
    const state = LIVE_STATES.find((known) => known === given);
    if (!state || typeof session !== "string" || typeof since !== "string") return undefined;
    return {
      session,
      state,
      since,
      source: source === "hook" || source === "screen" ? source : "launch",
      reason: typeof reason === "string" ? reason : undefined,
    };
  },
};

export function readState(agent: AgentId): StateRecord | undefined {
  return readRecord(agentPath(agent, "state.json"), STATE);
}

export function writeState(agent: AgentId, session: string, source: StateSource, change: StateChange): void {
  writeRecord(agentPath(agent, "state.json"), STATE, { session, source, ...change, since: new Date().toISOString() });
}

/** Applies what `decide` makes of the current state, unless it gives `undefined`. */
export function updateState(
  agent: AgentId,
  session: string,
  source: StateSource,
  decide: (current: LiveState) => StateChange | undefined,
): Promise<void> {
  return withLock(agentPath(agent, "state.lock"), (): void => {
    const current = readState(agent);
    if (current && (current.session !== session || (current.source === "hook" && source !== "hook"))) return;
    const change = decide(current?.state ?? "starting");
    if (change && (change.state !== current?.state || change.reason !== current.reason))
      writeState(agent, session, source, change);
  });
}
