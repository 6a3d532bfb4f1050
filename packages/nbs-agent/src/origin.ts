// `origin.json` keeps what an agent was started with, for the launches that follow.
import { type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";
import { type AgentRecord, readAgentRecord } from "./agent-record.ts";
import { optionalText, texts } from "./fields.ts";
import type { AgentPlan } from "./plan.ts";

export type Origin = AgentPlan["chosen"] & { prompt: string | undefined; extra_args: string[] };

const ORIGIN: RecordFormat<Origin> = {
  version: 1,
  parse: ({ runtime, model, role, mode, prompt, extra_args }): Origin => ({
    runtime: optionalText(runtime),
    model: optionalText(model),
    role: optionalText(role),
    mode: mode === "ask" || mode === "yolo" ? mode : undefined,
    prompt: optionalText(prompt),
    extra_args: texts(extra_args),
  }),
};

/** The agent's record, unless it came from elsewhere, as with a cloned or copied project. */
export function ownRecord(agent: AgentId): AgentRecord | undefined {
  const record = readAgentRecord(agent);
  return record?.project_root === agent.root ? record : undefined;
}

export function readOrigin(agent: AgentId): Origin | undefined {
  return ownRecord(agent) && readRecord(agentPath(agent, "origin.json"), ORIGIN);
}

export function writeOrigin(agent: AgentId, origin: Origin): void {
  writeRecord(agentPath(agent, "origin.json"), ORIGIN, origin);
}

/** What the agent was last started with outright, under what is `given` now. A model belongs to its runtime. */
export function rememberedChoice(agent: AgentId, given: AgentPlan["chosen"]): AgentPlan["chosen"] {
  const last = readOrigin(agent);
  const isSameRuntime = given.runtime === undefined || given.runtime === ownRecord(agent)?.runtime;
  return {
    runtime: given.runtime ?? last?.runtime,
    model: given.model ?? (isSameRuntime ? last?.model : undefined),
    role: given.role ?? last?.role,
    mode: given.mode ?? last?.mode,
  };
}
