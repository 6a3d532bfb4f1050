// Whether an agent searched before it wrote is settled once, by the first tool call that does either. The answer goes
// into the history, which outlasts the agent; a flag in the state spares later hooks the question.
import type { AgentId } from "../agent-id.ts";
import { appendHistory, readHistory } from "../history.ts";
import type { AgentRun } from "../run.ts";
import { withRun, writeState } from "../state.ts";
import type { ToolAct } from "./tool-acts.ts";

export async function noteFirstAct(run: AgentRun, act: ToolAct): Promise<void> {
  await withRun(run, (state): void => {
    if (state.has_acted) return;
    appendHistory(run, { type: "first-act", act });
    writeState(run, { ...state, has_acted: true });
  });
}

/**
 * Whether it searched before its first write. A resumed agent keeps its answer. `undefined` if its hooks saw neither
 * a search nor a write, as with a runtime that has none.
 */
export function searchedBeforeWriting(agent: AgentId): boolean | undefined {
  const first = readHistory(agent).find((entry) => entry.type === "first-act");
  return first && first.act === "search";
}
