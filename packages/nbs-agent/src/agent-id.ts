import { pathExists, statePath, UsageError } from "@nbs/core";

/** Names one agent: its handle in its project. */
export interface AgentId {
  root: string;
  handle: string;
}

/** The handle of the agent that leads a team. */
export const LEAD_HANDLE: string = "claude";

export function isHandle(text: string): boolean {
  return /^[a-zA-Z0-9_][a-zA-Z0-9_-]{0,62}$/.test(text);
}

export function checkHandle(handle: string): void {
  if (isHandle(handle)) return;
  throw new UsageError(`handle contains unsafe characters: '${handle}'. Use 1 to 63 letters, digits, _ or -.`);
}

/** A path in the folder that holds an agent's launch and state. */
export function agentPath({ root, handle }: AgentId, ...parts: string[]): string {
  return statePath(root, "agents", handle, ...parts);
}

export function isWorker({ root, handle }: AgentId): boolean {
  return pathExists(statePath(root, "workers", `${handle}.md`));
}

export function pidPath({ root, handle }: AgentId): string {
  return statePath(root, "pids", `${handle}.pid`);
}
