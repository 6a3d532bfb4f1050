// What there is to go back to when an agent starts again. An agent that was never prompted has nothing to lose, so
// NBS goes by its own evidence too: a turn in the history of the last launch, or `resumed.json`, which names the
// conversation that this launch was given.
import { type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";
import type { AgentRecord } from "./agent-record.ts";
import { appendHistory, readHistory } from "./history.ts";
import { runtimeOf } from "./runtimes/registry.ts";

export type LastConversation =
  { kind: "none" } | { kind: "lost"; reason: string } | { kind: "kept"; id: string; wasCutShort: boolean };

const RESUMED: RecordFormat<{ conversation: string }> = {
  version: 1,
  parse: ({ conversation }): { conversation: string } | undefined =>
    typeof conversation === "string" ? { conversation } : undefined,
};

export function markResumed(agent: AgentId, conversation: string): void {
  writeRecord(agentPath(agent, "resumed.json"), RESUMED, { conversation });
}

const FRESH = "Started fresh: ";

/** Hold the agent's lock. */
export function noteFreshStart(agent: AgentId, reason: string): void {
  appendHistory(agent, { type: "notice", text: FRESH + reason });
}

/** Why the latest launch went on without the conversation that it was given, if it did. */
export function lostSinceLaunch(agent: AgentId): string | undefined {
  const history = readHistory(agent);
  const launched = history.findLastIndex((entry) => entry.type === "state" && entry.state === "starting");
  const notices = history.slice(launched + 1).flatMap((entry) => (entry.type === "notice" ? entry.text : []));
  return notices.find((text) => text.startsWith(FRESH))?.slice(FRESH.length);
}

export function lastConversation(agent: AgentId, record: AgentRecord, runtime: string, cwd: string): LastConversation {
  const { session_id: id, transcript } = record;
  const { hooks } = runtimeOf(record.runtime);
  if (!hooks || id === "") return { kind: "none" };
  const states = readHistory(agent).flatMap((entry) => (entry.type === "state" ? entry.state : []));
  const lastLaunch = states.slice(states.slice(0, -1).lastIndexOf("dead") + 1);
  // Records of earlier NBS implementations have no mode, and name no transcript.
  const wasGiven = record.mode === "" || readRecord(agentPath(agent, "resumed.json"), RESUMED)?.conversation === id;
  const isKept = transcript === undefined ? wasGiven : hooks.mayResume(id, transcript);

  if (!isKept) {
    const hadTurn = wasGiven || lastLaunch.includes("working");
    return hadTurn ? { kind: "lost", reason: `${record.runtime} has no record of its conversation` } : { kind: "none" };
  }
  if (record.runtime !== runtime) return { kind: "lost", reason: `its conversation was with ${record.runtime}` };
  if (record.cwd !== cwd) return { kind: "lost", reason: `its conversation was in ${record.cwd}` };
  // Across launches, as one may have died before it could go on.
  return { kind: "kept", id, wasCutShort: states.lastIndexOf("working") > states.lastIndexOf("idle") };
}
