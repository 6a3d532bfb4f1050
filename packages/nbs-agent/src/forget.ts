import { rmSync } from "node:fs";
import { removeFile } from "@nbs/core";
import { type AgentId, agentPath, checkHandle, pidPath } from "./agent-id.ts";
import { agentRecordPath } from "./agent-record.ts";

/** Removes the records of an agent whose session has ended. */
export function forgetAgent(agent: AgentId): void {
  checkHandle(agent.handle);
  removeFile(pidPath(agent));
  rmSync(agentPath(agent), { recursive: true, force: true });
  removeFile(agentRecordPath(agent));
}
