import { closeSync, fstatSync, ftruncateSync, openSync } from "node:fs";

import { type AgentId, agentPath } from "../agent-id.ts";

const MAX_LOG_BYTES = 256 * 1024;
const STDERR = 2;

/** Points this process's stderr at the sidecar's log, as the terminal now belongs to the agent CLI. */
export function sendStderrToLog(agent: AgentId): void {
  const path = agentPath(agent, "sidecar.log");
  closeSync(openSync(path, "a", 0o600));
  // Node has no dup2, but a new file takes the lowest free descriptor.
  closeSync(STDERR);
  openSync(path, "a");
  capDiagnosticLog();
}

export function capDiagnosticLog(): void {
  const stats = fstatSync(STDERR);
  if (stats.isFile() && stats.size > MAX_LOG_BYTES) ftruncateSync(STDERR);
}
