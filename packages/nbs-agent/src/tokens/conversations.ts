// An agent's record names only its latest transcript, and goes when a worker is dismissed. Its history names them all.
import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { AgentId } from "../agent-id.ts";
import { readAgentRecord } from "../agent-record.ts";
import { appendHistory, readHistory } from "../history.ts";
import type { AgentRun } from "../run.ts";

export interface Conversation {
  runtime: string;
  conversation: string;
  transcript: string;
}

/** Gemini CLI's path leads through links in the agent's own folder. The file itself may not be there yet. */
function lastingPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(lastingPath(dirname(path)), basename(path));
  }
}

/** Hold the agent's lock. */
export function rememberConversation(run: AgentRun, conversation: string, transcript: string): void {
  appendHistory(run, { type: "conversation", runtime: run.runtime, conversation, transcript: lastingPath(transcript) });
}

/** Oldest first, and each once. */
export function listConversations(agent: AgentId): Conversation[] {
  const all: Conversation[] = readHistory(agent).filter((entry) => entry.type === "conversation");
  const { runtime = "", session_id: conversation = "", transcript } = readAgentRecord(agent) ?? {};
  if (transcript !== undefined) all.push({ runtime, conversation, transcript: lastingPath(transcript) });
  return [...new Map(all.map((one) => [one.transcript, one])).values()];
}
