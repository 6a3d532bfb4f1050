import { changes, collectNotes, NotFoundError, statePath } from "@nbs/core";
import { type AgentId, agentNotFound, agentSession, listAgentHandles } from "nbs-agent";
import { attachSession, followScreen, type SessionInfo } from "nbs-ts";
import { notRunning } from "../reports.ts";

const RECHECK_MS = 60_000;

function requireSession(agent: AgentId): SessionInfo {
  if (!listAgentHandles(agent.root).includes(agent.handle)) throw agentNotFound(agent);
  const session = agentSession(agent);
  if (session) return session;
  throw notRunning(agent.handle);
}

/** Goes on through restarts, each of which is a new session. */
export async function* memberScreens(agent: AgentId, signal: AbortSignal): AsyncGenerator<string> {
  const { root, handle } = agent;
  requireSession(agent);
  const paths = [statePath(root, "sessions"), statePath(root, "pids"), statePath(root, "agents", handle)];
  let followed: string | undefined;
  for await (const _ of changes({ paths, recheckMs: RECHECK_MS, signal })) {
    const session = agentSession(agent)?.handle;
    if (session === undefined || session === followed) continue;
    followed = session;
    try {
      yield* followScreen(session, signal);
    } catch (error) {
      // A restart has removed it just now.
      if (!(error instanceof NotFoundError)) throw error;
    }
  }
}

export async function attachMember(agent: AgentId): Promise<void> {
  const session = requireSession(agent);
  if (!session.alive) throw notRunning(agent.handle);
  // Its line of farewell is for a shell's prompt.
  await collectNotes(() => attachSession(session.handle));
}
