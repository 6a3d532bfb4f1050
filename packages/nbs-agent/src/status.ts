import { dirname } from "node:path";
import { NbsError, NotFoundError, nearest, waitFor } from "@nbs/core";
import { readSession, type SessionInfo } from "nbs-ts";
import { type AgentId, agentPath, isHandle, isWorker } from "./agent-id.ts";
import { type AgentRecord, listAgentHandles, readAgentRecord } from "./agent-record.ts";
import { readDeathMark } from "./death-mark.ts";
import { listRemoteAgents } from "./remote/nodes.ts";
import type { AgentRun } from "./run.ts";
import { type Ending, type LiveState, readState } from "./state.ts";

export type AgentState = LiveState | "dead";

export const AGENT_STATES: readonly AgentState[] = ["starting", "working", "idle", "blocked", "dead", "unknown"];

export interface AgentStatus {
  state: AgentState;
  /** What a blocked agent waits for. */
  reason?: string;
  /** When it came into this state. Absent for a death that nothing saw. */
  since?: Date;
  /** How a dead agent ended. */
  ending?: Ending;
  /** Absent once the session has been removed. */
  session?: SessionInfo;
  /** The handle of the session whose death is its ending. It outlasts a restart that removed it and got no further. */
  diedIn?: string;
}

export const isSessionHandle = (text: string): boolean => /^[0-9a-f]{8}$/.test(text);

/** The agent's terminal session. One of another project, as after copying a project's folder, is not its own. */
export function agentSession(
  agent: AgentId,
  record: AgentRecord | undefined = readAgentRecord(agent),
): SessionInfo | undefined {
  const session = record && isSessionHandle(record.nbs_ts_handle) ? readSession(record.nbs_ts_handle) : undefined;
  return (session?.root ?? record?.project_root) === agent.root ? session : undefined;
}

/** A session that has been removed was removed by someone, unless a restart did that. */
export function endingOf(agent: AgentId, session: SessionInfo | undefined, isStopping: boolean | undefined): Ending {
  if (isStopping) return "stopped";
  if (!session) return readDeathMark(agent) === undefined ? "stopped" : "died";
  const { exit } = session;
  // A shell worker's exit code is its result.
  const isResult = exit && !exit.signal && isWorker(agent) && readAgentRecord(agent)?.runtime === "shell";
  return exit?.code === 0 || isResult ? "quit" : "died";
}

export function agentStatus(agent: AgentId, record: AgentRecord | undefined = readAgentRecord(agent)): AgentStatus {
  const session = agentSession(agent, record);
  const stored = record && readState(agent);
  const reported = stored?.session === record?.nbs_ts_handle ? stored : undefined;
  if (!session?.alive) {
    const since = reported?.ending ? new Date(reported.since) : undefined;
    const ending = (session && reported?.ending) ?? endingOf(agent, session, reported?.stopping);
    const diedIn = ending === "died" ? (session?.handle ?? readDeathMark(agent)) : undefined;
    return { state: "dead", since, ending, session, diedIn };
  }
  if (!reported) return { state: "starting", session };
  return { state: reported.state, reason: reported.reason, since: new Date(reported.since), session };
}

export function agentNotFound({ root, handle }: AgentId): NotFoundError {
  const remote = listRemoteAgents(root);
  const node = remote.find((agent) => agent.handle === handle)?.node.name;
  if (node)
    return new NotFoundError(`'${handle}' runs on node ${node}. From here it takes messages; do all else there.`);
  const match = nearest(handle, [...listAgentHandles(root), ...remote.map((agent) => agent.handle)]);
  const listing = remote.length > 0 ? "nbs-team status" : "nbs-agent list";
  const other = match ? `Did you mean '${match}'?` : `See them with: ${listing}`;
  const hint = /^team$|[!?]$/.test(handle) ? `To say @${handle}, put it in a message's text.` : other;
  return new NotFoundError(`no agent '${handle}' in ${root}. ${hint}`);
}

export function requireAgent(agent: AgentId): AgentRecord {
  const record = isHandle(agent.handle) ? readAgentRecord(agent) : undefined;
  if (!record) throw agentNotFound(agent);
  return record;
}

export function requireLiveRun(agent: AgentId): AgentRun {
  const record = requireAgent(agent);
  const session = agentSession(agent, record);
  if (!session?.alive)
    throw new NbsError(`'${agent.handle}' is not running. Start it with: nbs-agent start ${agent.handle}`);
  return { root: agent.root, handle: agent.handle, session: session.handle, runtime: record.runtime };
}

/** Waits until the agent's state is one that `isWanted`, or it is dead. Gives its status then, or at the timeout. */
export async function waitForState(
  agent: AgentId,
  isWanted: (state: AgentState) => boolean,
  timeoutMs?: number,
): Promise<AgentStatus> {
  const session = agentSession(agent);
  const paths = [agentPath(agent), ...(session ? [dirname(session.logPath)] : [])];
  const check = (): AgentStatus | undefined => {
    const status = agentStatus(agent);
    return status.state === "dead" || isWanted(status.state) ? status : undefined;
  };
  const filter = (name: string): boolean => !name.endsWith(".log");
  return (await waitFor(check, { paths, filter, timeoutMs })) ?? agentStatus(agent);
}

/** Waits until the agent has started, is blocked or has died. On timeout its state is still `starting`. */
export function waitUntilStarted(agent: AgentId, timeoutMs: number): Promise<AgentStatus> {
  return waitForState(agent, (state) => state !== "starting", timeoutMs);
}
