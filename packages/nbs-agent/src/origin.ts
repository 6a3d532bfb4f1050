// `origin.json` keeps what an agent was first started with, for the launches that follow.
import { type RecordFormat, readRecord, removeFile, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";
import { optionalText, texts } from "./fields.ts";

export interface Origin {
  prompt: string | undefined;
  extra_args: string[];
}

const ORIGIN: RecordFormat<Origin> = {
  version: 1,
  parse: ({ prompt, extra_args }): Origin => ({ prompt: optionalText(prompt), extra_args: texts(extra_args) }),
};

export function readOrigin(agent: AgentId): Origin | undefined {
  return readRecord(agentPath(agent, "origin.json"), ORIGIN);
}

export function writeOrigin(agent: AgentId, origin: Origin): void {
  const path = agentPath(agent, "origin.json");
  if (origin.prompt === undefined && origin.extra_args.length === 0) removeFile(path);
  else writeRecord(path, ORIGIN, origin);
}
