// The end of a launch is written down once, by whoever comes first: the session's exit command, `stop`, or the next start.
import { writeFileSync } from "node:fs";
import { ensureFolder, isFolder, removeFile, statePath, withLock } from "@nbs/core";
import { acknowledge, type NewEvent, newEventName, publishOnce } from "nbs-bus";
import { killSession, readSession, type SessionInfo } from "nbs-ts";
import { type AgentId, agentPath, pidPath } from "./agent-id.ts";
import { withdrawApprovals } from "./approvals/store.ts";
import { clearDeathMark } from "./death-mark.ts";
import { appendHistory } from "./history.ts";
import { keepLog } from "./kept-log.ts";
import { readLaunch } from "./launch-record.ts";
import { notifyHuman } from "./notify.ts";
import { ownRecord } from "./origin.ts";
import { readState, withAgentLock, writeState } from "./state.ts";
import { agentSession, endingOf, isSessionHandle, requireAgent } from "./status.ts";

function causeOfDeath({ exit }: Partial<SessionInfo> = {}): string {
  if (!exit) return "its terminal session is gone";
  return exit.signal ? `it was ended by ${exit.signal}` : `it exited with code ${exit.code}`;
}

/** If the agent's session has ended, records how; and tells of a death, unless the agent `isReplaced` just now. */
export async function settleEnd(agent: AgentId, isReplaced: boolean = false): Promise<void> {
  if (!readState(agent)) return;
  await withAgentLock(agent, (): void => {
    const state = readState(agent);
    const session = agentSession(agent);
    if (!state || state.ending || session?.alive) return;
    const ending = endingOf(agent, session, state.stopping);
    const reason = ending === "died" ? causeOfDeath(session) : `it ${ending === "quit" ? "quit" : "was stopped"}`;
    const text = `${agent.handle} died: ${reason}`;
    const event: NewEvent = { source: agent.handle, type: "agent-died", priority: "high", payload: text };
    const isNews = ending === "died" && !isReplaced;
    withdrawApprovals(agent, () => true);
    if (isNews && readLaunch(agent)?.announces_death) {
      state.death_event ??= newEventName(event);
      writeState(agent, state);
      publishOnce(statePath(agent.root, "events"), state.death_event, event);
    }
    appendHistory(agent, { type: "state", state: "dead", reason, ending });
    writeState(agent, { ...state, ending, since: new Date().toISOString() });
    if (isNews) notifyHuman(agent, { kind: "died", text });
  });
}

/** While it exists, the session's exit command starts no program that would outlast the stop. */
export const stopMarkPath = (agent: AgentId): string => agentPath(agent, "stopping");

/** Makes sure that the end of the agent's session, which the caller brings about and settles, is not taken for a death. */
export async function expectStop(agent: AgentId): Promise<void> {
  clearDeathMark(agent);
  if (!readState(agent)) return;
  await withAgentLock(agent, (): void => {
    const state = readState(agent);
    writeFileSync(stopMarkPath(agent), "");
    if (state && !state.stopping) writeState(agent, { ...state, stopping: true, ending: state.ending && "stopped" });
  });
}

/** A start that was killed may have left a session on its way up, which only the agent's record names yet. */
function unlistedSession(agent: AgentId): string | undefined {
  const handle = ownRecord(agent)?.nbs_ts_handle ?? "";
  return isSessionHandle(handle) && (readSession(handle)?.root ?? agent.root) === agent.root ? handle : undefined;
}

/** Ends all that is left of the agent's last launch, and clears the event of its death. Hold its start lock. */
export async function retire(agent: AgentId): Promise<void> {
  await settleEnd(agent, true);
  const session = agentSession(agent);
  if (session) keepLog(agent, session);
  const handle = session?.handle ?? unlistedSession(agent);
  if (handle !== undefined) await killSession(handle);
  await settleEnd(agent, true);
  removeFile(pidPath(agent));
  const [bus, event] = [statePath(agent.root, "events"), readState(agent)?.death_event];
  if (event && isFolder(bus)) acknowledge(bus, event);
}

export function withStartLock<T>(agent: AgentId, work: () => Promise<T>): Promise<T> {
  ensureFolder(agentPath(agent));
  return withLock(agentPath(agent, "start.lock"), work);
}

/** Ends the agent and all that it started, and says whether it was running. Its queue and history stay. */
export async function stopAgent(agent: AgentId): Promise<boolean> {
  requireAgent(agent);
  return withStartLock(agent, async (): Promise<boolean> => {
    const wasAlive = agentSession(agent)?.alive ?? false;
    await expectStop(agent);
    await retire(agent);
    return wasAlive;
  });
}
