// `launch.json` is the command that the sidecar runs. A file, because a prompt can be too long to pass along.
import { type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";

export interface LaunchRecord {
  session: string;
  runtime: string;
  program: string;
  args: string[];
  /** Whether the sidecar may answer the folder-trust dialog. */
  trust_folders: boolean;
}

const LAUNCH: RecordFormat<LaunchRecord> = {
  version: 1,
  parse({ session, runtime, program, args, trust_folders }): LaunchRecord | undefined {
    if (typeof session !== "string" || typeof runtime !== "string" || typeof program !== "string") return undefined;
    return Array.isArray(args)
      ? { session, runtime, program, args: args.map(String), trust_folders: trust_folders === true }
      : undefined;
  },
};

export function readLaunch(agent: AgentId): LaunchRecord | undefined {
  return readRecord(agentPath(agent, "launch.json"), LAUNCH);
}

export function writeLaunch(agent: AgentId, launch: LaunchRecord): void {
  writeRecord(agentPath(agent, "launch.json"), LAUNCH, launch);
}
