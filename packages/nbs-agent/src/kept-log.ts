// A stop or restart removes the agent's terminal session. Its log is kept, beside a record of whose it is.
import { copyFileSync, linkSync } from "node:fs";
import { type RecordFormat, readRecord, removeFile, unlessMissing, writeRecord } from "@nbs/core";
import type { SessionInfo } from "nbs-ts";
import { type AgentId, agentPath } from "./agent-id.ts";

const LOG = "last-session.log";
const RECORD = "last-session.json";

const KEPT: RecordFormat<{ session: string }> = {
  version: 1,
  parse: ({ session }): { session: string } | undefined => (typeof session === "string" ? { session } : undefined),
};

export function keepLog(agent: AgentId, { handle, logPath }: SessionInfo): void {
  const kept = agentPath(agent, LOG);
  removeFile(agentPath(agent, RECORD));
  removeFile(kept);
  try {
    linkSync(logPath, kept);
  } catch {
    unlessMissing(() => copyFileSync(logPath, kept));
  }
  try {
    writeRecord(agentPath(agent, RECORD), KEPT, { session: handle });
  } catch {
    // A full disk must not keep an agent from being stopped.
  }
}

/** The path of that session's log, if it is the one that was kept. */
export function keptLog(agent: AgentId, session: string): string | undefined {
  return readRecord(agentPath(agent, RECORD), KEPT)?.session === session ? agentPath(agent, LOG) : undefined;
}
