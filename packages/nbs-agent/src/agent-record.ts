// `.nbs/sessions/<handle>.json` says which terminal session and conversation an agent last had.
import { listFolder, type RecordFormat, readRecord, statePath, writeRecord } from "@nbs/core";
import { type AgentId, isHandle } from "./agent-id.ts";

export interface AgentRecord {
  handle: string;
  /** The agent CLI's own id for the conversation. */
  session_id: string;
  nbs_ts_handle: string;
  project_root: string;
  cwd: string;
  runtime: string;
  /** Empty where the agent CLI chooses. */
  model: string;
  role: string;
  mode: string;
  /** Where the agent CLI records the conversation, once it has said so. */
  transcript?: string;
  started: string;
  /** For information only: nothing is ever signalled on it. */
  pid: number | undefined;
  initial_prompt_set: boolean;
}

const text = (value: unknown, fallback: string = ""): string => (typeof value === "string" ? value : fallback);

const AGENT: RecordFormat<AgentRecord> = {
  version: 1,
  parse: (fields): AgentRecord => ({
    handle: text(fields.handle),
    session_id: text(fields.session_id),
    nbs_ts_handle: text(fields.nbs_ts_handle),
    project_root: text(fields.project_root),
    cwd: text(fields.cwd, text(fields.project_root)),
    runtime: text(fields.runtime, "claude"),
    model: text(fields.model),
    role: text(fields.role),
    mode: text(fields.mode),
    transcript: text(fields.transcript) || undefined,
    started: text(fields.started),
    pid: typeof fields.pid === "number" ? fields.pid : undefined,
    initial_prompt_set: fields.initial_prompt_set === true,
  }),
};

export function agentRecordPath({ root, handle }: AgentId): string {
  return statePath(root, "sessions", `${handle}.json`);
}

export function readAgentRecord(agent: AgentId): AgentRecord | undefined {
  return readRecord(agentRecordPath(agent), AGENT);
}

export function writeAgentRecord(agent: AgentId, record: AgentRecord): void {
  writeRecord(agentRecordPath(agent), AGENT, record);
}

/** The handle of every agent that the project has a record of, alive or not. */
export function listAgentHandles(root: string): string[] {
  return listFolder(statePath(root, "sessions"))
    .filter((name) => name.endsWith(".json"))
    .map((name) => name.slice(0, -".json".length))
    .filter(isHandle)
    .sort();
}
