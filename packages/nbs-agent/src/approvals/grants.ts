// A grant is a human's "always": for one agent, one tool and one exact command or input.
import { isRecord, NotFoundError, type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "../agent-id.ts";
import { listAgentHandles } from "../agent-record.ts";
import { appendHistory } from "../history.ts";
import type { ToolRequest } from "../runtimes/runtime.ts";
import { withAgentLock } from "../state.ts";

interface StoredGrant {
  /** That of the request for which it was given. */
  id: string;
  tool: string;
  subject: string;
  granted: string;
}

export interface Grant extends StoredGrant {
  handle: string;
}

function isGrant(value: unknown): value is StoredGrant {
  return (
    isRecord(value) && [value.id, value.tool, value.subject, value.granted].every((field) => typeof field === "string")
  );
}

const GRANTS: RecordFormat<{ grants: StoredGrant[] }> = {
  version: 1,
  parse: ({ grants }): { grants: StoredGrant[] } | undefined =>
    Array.isArray(grants) && grants.every(isGrant) ? { grants } : undefined,
};

const grantsOf = (agent: AgentId): StoredGrant[] => readRecord(agentPath(agent, "grants.json"), GRANTS)?.grants ?? [];

function writeGrants(agent: AgentId, grants: StoredGrant[]): void {
  writeRecord(agentPath(agent, "grants.json"), GRANTS, { grants });
}

export function isGranted(agent: AgentId, { tool, subject }: ToolRequest): boolean {
  return grantsOf(agent).some((grant) => grant.tool === tool && grant.subject === subject);
}

/** Hold the agent's lock. */
export function addGrant(agent: AgentId, id: string, request: ToolRequest): void {
  if (isGranted(agent, request)) return;
  const { tool, subject } = request;
  writeGrants(agent, [...grantsOf(agent), { id, tool, subject, granted: new Date().toISOString() }]);
}

export function listGrants(root: string): Grant[] {
  return listAgentHandles(root).flatMap((handle) => grantsOf({ root, handle }).map((grant) => ({ ...grant, handle })));
}

export async function revokeGrant(root: string, id: string): Promise<Grant> {
  const grant = listGrants(root).find((known) => known.id === id);
  if (!grant) throw new NotFoundError(`no grant '${id}'. See them with: nbs-agent grants`);
  const agent: AgentId = { root, handle: grant.handle };
  await withAgentLock(agent, (): void => {
    writeGrants(
      agent,
      grantsOf(agent).filter((known) => known.id !== id),
    );
    appendHistory(agent, { type: "notice", text: `Grant ${id} was revoked` });
  });
  return grant;
}
