import { dirname } from "node:path";
import { waitFor } from "@nbs/core";
import { readSession, type SessionInfo } from "nbs-ts";
import { type AgentId, agentPath } from "./agent-id.ts";
import { readAgentRecord } from "./agent-record.ts";
import { type LiveState, readState } from "./state.ts";

export type AgentState = LiveState | "dead";

export interface AgentStatus {
  state: AgentState;
  /** What a blocked agent waits for. */
  reason?: string;
  /** When a live agent came into this state. */
  since?: Date;
  /** Absent once the session has been removed. */
  session?: SessionInfo;
}

/** The agent's terminal session. One of another project, as after copying a project's folder, is not its own. */
export function agentSession(agent: AgentId): SessionInfo | undefined {
  const record = readAgentRecord(agent);
  const session = record && /^[0-9a-f]{8}$/.test(record.nbs_ts_handle) ? readSession(record.nbs_ts_handle) : undefined;
  return (session?.root ?? record?.project_root) === agent.root ? session : undefined;
}

export function agentStatus(agent: AgentId): AgentStatus {
  const session = agentSession(agent);
  if (!session?.alive) return { state: "dead", session };
  const reported = readState(agent);
  if (reported?.session !== session.handle) return { state: "starting", session };
  return { state: reported.state, reason: reported.reason, since: new Date(reported.since), session };
}

/** Waits until the agent has started, is blocked or has died. On timeout its state is still `starting`. */
export async function waitUntilStarted(agent: AgentId, timeoutMs: number): Promise<AgentStatus> {
  const session = agentSession(agent);
  const paths = [agentPath(agent), ...(session ? [dirname(session.logPath)] : [])];
  const check = (): AgentStatus | undefined => {
    const status = agentStatus(agent);
    return status.state === "starting" ? undefined : status;
  };
  return (await waitFor(check, { paths, timeoutMs })) ?? agentStatus(agent);
}
