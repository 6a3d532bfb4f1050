import { removeFile, removeTree } from "@nbs/core";
import { type AgentId, agentPath, checkHandle, pidPath } from "./agent-id.ts";
import { agentRecordPath } from "./agent-record.ts";

/** Removes the records of an agent whose session has ended. Its history stays. */
export function forgetAgent(agent: AgentId): void {
  checkHandle(agent.handle);
  removeFile(pidPath(agent));
  removeTree(agentPath(agent));
  removeFile(agentRecordPath(agent));
}
