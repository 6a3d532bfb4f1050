import { type AgentSummary, type RemoteNode, tokenUse } from "nbs-agent";
import { workerState } from "../state-words.ts";
import type { TeamStatus } from "../status.ts";

type Row = Record<string, unknown>;

async function memberRow(
  root: string,
  handle: string,
  summary: AgentSummary | undefined,
  since: Date | undefined,
): Promise<Row> {
  return {
    handle,
    runtime: summary?.record.runtime ?? null,
    role: summary?.record.role || null,
    state: summary?.state ?? "dead",
    since: since?.toISOString() ?? null,
    queued: summary?.queued ?? 0,
    reason: summary?.reason,
    held: summary?.held,
    ending: summary?.ending,
    tokens: (summary?.record.runtime !== "shell" && (await tokenUse({ root, handle }))) || null,
  };
}

/** They have kinds of their own, as a script that acts on each `agent` could not act on these. */
function nodeRows({ members, ...node }: RemoteNode): Row[] {
  return [
    { kind: "node", ...node },
    ...members.map(({ kind, ...member }) => ({ kind: `remote-${kind}`, node: node.name, ...member })),
  ];
}

/** One row for the team, then one for each thing on the screen. `kind` tells them apart. */
export async function statusRows(status: TeamStatus): Promise<Row[]> {
  const { root, chat = null, paused, watched, needsHuman, agents, workers, approvals, staleEvents, attention } = status;
  const rows: Row[] = [{ kind: "team", root, chat, paused, watched, needs_human: needsHuman }];
  for (const agent of agents)
    rows.push({ kind: "agent", ...(await memberRow(root, agent.handle, agent, agent.since)) });
  for (const worker of workers) {
    const { name, summary, since, state } = worker;
    rows.push({
      kind: "worker",
      ...(await memberRow(root, name, summary, since)),
      state: workerState(worker),
      task_state: state,
    });
  }
  return [
    ...rows,
    ...(status.relay ? [{ kind: "relay", ...status.relay }] : []),
    ...status.nodes.flatMap(nodeRows),
    ...approvals.map((approval) => ({ kind: "approval", ...approval })),
    ...staleEvents.map((event) => ({ kind: "stale-event", ...event })),
    ...attention.map(({ text, command, needsHuman: isNeed }) => ({ kind: "next", text, command, needs_human: isNeed })),
  ];
}
