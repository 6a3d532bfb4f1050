import type { AgentSummary } from "nbs-agent";
import type { TeamFacts } from "./status.ts";

export function agentState({ state, ending }: AgentSummary): string {
  return ending && ending !== "died" ? `dead (${ending})` : state;
}

/** A running worker's state is that of its agent. */
export function workerState({ state, died, stopped, summary }: TeamFacts["workers"][number]): string {
  if (died) return stopped ? "stopped" : "died";
  return state === "running" && summary?.record.runtime !== "shell" ? (summary?.state ?? state) : state;
}
