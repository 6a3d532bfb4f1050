// `launch.json` is the command that the sidecar runs, and the settings of that launch. Hooks read no settings.
import { type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";
import { optionalText, texts } from "./fields.ts";

export interface LaunchRecord {
  session: string;
  runtime: string;
  program: string;
  args: string[];
  has_prompt: boolean;
  /** Whether the sidecar may answer the folder-trust dialog. */
  trust_folders: boolean;
  notify: string | undefined;
  wake_limit: number;
  /** A program and its arguments, or nothing. */
  on_turn_end: string[];
  /** Whether NBS publishes its death. A worker's is published by nbs-workers. */
  announces_death: boolean;
}

const LAUNCH: RecordFormat<LaunchRecord> = {
  version: 1,
  parse(fields): LaunchRecord | undefined {
    const { session, runtime, program, args } = fields;
    if (typeof session !== "string" || typeof runtime !== "string" || typeof program !== "string") return undefined;
    if (!Array.isArray(args)) return undefined;
    return {
      session,
      runtime,
      program,
      args: texts(args),
      has_prompt: fields.has_prompt === true,
      trust_folders: fields.trust_folders === true,
      notify: optionalText(fields.notify),
      wake_limit: Number(fields.wake_limit) || 0,
      on_turn_end: texts(fields.on_turn_end),
      announces_death: fields.announces_death === true,
    };
  },
};

export function readLaunch(agent: AgentId): LaunchRecord | undefined {
  return readRecord(agentPath(agent, "launch.json"), LAUNCH);
}

export function writeLaunch(agent: AgentId, launch: LaunchRecord): void {
  writeRecord(agentPath(agent, "launch.json"), LAUNCH, launch);
}
