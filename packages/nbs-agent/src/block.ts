import type { AgentId } from "./agent-id.ts";
import { notifyHuman } from "./notify.ts";
import { enterState, type StateRecord } from "./state.ts";

/** Hold the agent's lock. */
export function block(agent: AgentId, state: StateRecord, reason: string): void {
  const isNews = state.state !== "blocked";
  enterState(agent, state, "blocked", reason);
  if (isNews) notifyHuman(agent, { kind: "blocked", text: `${agent.handle} is blocked: ${reason}` });
}
