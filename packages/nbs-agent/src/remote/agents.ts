// An empty file `.nbs/relay/agents/<handle>` says that the handle is, or has been, an agent's on another node.
// It outlasts the agent, as its messages do.
import { createFileAtomic, ensureStateFolders, pathExists, statePath } from "@nbs/core";
import { type AgentId, isHandle } from "../agent-id.ts";

const markPath = ({ root, handle }: AgentId): string => statePath(root, "relay", "agents", handle);

export const isRemoteHandle = (agent: AgentId): boolean => isHandle(agent.handle) && pathExists(markPath(agent));

/** The marks are on disk once this returns. What cannot be an agent's handle is passed over. */
export function noteRemoteAgents(root: string, handles: Iterable<string>): void {
  for (const handle of new Set(handles)) {
    if (!isHandle(handle) || isRemoteHandle({ root, handle })) continue;
    ensureStateFolders(root, "relay/agents");
    createFileAtomic(markPath({ root, handle }), "");
  }
}

/** Whether a message was sent on another node. */
export const isMirrored = ({ key }: { key?: string }): boolean => key?.startsWith("relay:") ?? false;
