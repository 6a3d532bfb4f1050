import { basename } from "node:path";
import { type AgentSummary, runtimeHears } from "nbs-agent";
import { agentState, workerState } from "./state-words.ts";
import { type TeamStatus, teamStatus } from "./status.ts";
import type { MemberView, TeamView } from "./view.ts";

function details(
  summary: AgentSummary | undefined,
  since: Date | undefined,
): Omit<MemberView, "handle" | "kind" | "state" | "alive"> {
  return {
    runtime: summary?.record.runtime ?? null,
    role: summary?.record.role || null,
    since: since?.toJSON() ?? null,
    queued: summary?.queued ?? 0,
    reason: summary?.reason ?? null,
    hears: runtimeHears(summary?.record.runtime),
    listens: summary?.listens ?? "mentions",
  };
}

export function viewOf({ root, chat, paused, agents, workers, nodes, approvals, attention }: TeamStatus): TeamView {
  const members: MemberView[] = [
    ...agents.map(
      (agent): MemberView => ({
        handle: agent.handle,
        kind: "agent",
        state: agentState(agent),
        alive: agent.state !== "dead",
        ...details(agent, agent.since),
      }),
    ),
    ...workers.map(
      (worker): MemberView => ({
        handle: worker.name,
        kind: "worker",
        state: workerState(worker),
        alive: worker.alive,
        ...details(worker.summary, worker.since),
      }),
    ),
  ];
  return {
    project: basename(root),
    chat: chat ?? null,
    paused,
    members,
    ...(nodes.length > 0 && { nodes }),
    approvals,
    attention: attention.map(({ text, command, needsHuman }) => ({ text, command, needs_human: needsHuman })),
  };
}

export async function teamView(root: string): Promise<TeamView> {
  return viewOf(await teamStatus(root));
}
