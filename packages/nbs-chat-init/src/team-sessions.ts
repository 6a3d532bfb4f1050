import { agentSession, agentSessionName, listAgentHandles } from "nbs-agent";
import { listSessions, type SessionInfo } from "nbs-ts";
import type { Project } from "./project.ts";

export function isWorkerSession({ name }: SessionInfo): boolean {
  return /^nbs-[a-z0-9-]+-worker-[0-9a-f]{4}$/.test(name ?? "");
}

function hasTag({ name = "" }: SessionInfo, { root, chatName }: Project): boolean {
  const handle = name.slice("nbs-".length, -chatName.length - 1);
  return name === agentSessionName({ root, handle }, chatName);
}

/** The sessions of this project's agents and workers, dead ones too. Other sessions in the folder are the user's. */
export function teamSessions(project: Project): SessionInfo[] {
  const { root } = project;
  const recorded = new Set(listAgentHandles(root).map((handle) => agentSession({ root, handle })?.handle));
  return listSessions().filter(
    (session) =>
      recorded.has(session.handle) || (session.root === root && (isWorkerSession(session) || hasTag(session, project))),
  );
}
