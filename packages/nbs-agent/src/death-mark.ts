// A restart removes the dead session before it makes the next, and an agent without a session reads as stopped by a
// person. So from before the removal until the next session is up, the file `died` names the session that died. A
// restart that fails or is killed then leaves an agent that is still to be restarted.
import { readFileSync } from "node:fs";
import { pathExists, removeFile, unlessMissing, writeFileAtomic } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";

const markPath = (agent: AgentId): string => agentPath(agent, "died");

export function readDeathMark(agent: AgentId): string | undefined {
  const path = markPath(agent);
  return pathExists(path) ? unlessMissing(() => readFileSync(path, "utf8").trim()) : undefined;
}

/** Hold the agent's start lock. */
export const markDeath = (agent: AgentId, session: string): void => writeFileAtomic(markPath(agent), `${session}\n`);

export function clearDeathMark(agent: AgentId): void {
  removeFile(markPath(agent));
}
