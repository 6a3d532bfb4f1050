import { rmSync } from "node:fs";
import { removeFile } from "@nbs/core";
import { type AgentId, agentPath, checkHandle, pidPath } from "./agent-id.ts";
import { agentRecordPath } from "./agent-record.ts";

/** Removes the records of an agent whose session has ended. Its history stays. */
export function forgetAgent(agent: AgentId): void {
  checkHandle(agent.handle);
  removeFile(pidPath(agent));
  // The session's exit command may still be taking the agent's lock, which makes a file.
  rmSync(agentPath(agent), { recursive: true, force: true, maxRetries: 3 });
  removeFile(agentRecordPath(agent));
}
