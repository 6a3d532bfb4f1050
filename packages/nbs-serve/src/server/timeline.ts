import { agentSession, type HistoryEntry, listHistoryHandles, readHistory } from "nbs-agent";
import type { Reply } from "../api/routes.ts";

type Timeline = Reply<"GET /team/timeline">;
type Span = Timeline["data"][number]["spans"][number];

/** Each state lasts until the next one, and the last until `end`. Time spent dead has no span. */
function spansOf(history: readonly HistoryEntry[], from: string, end: string): Span[] {
  const changes = history
    .filter((entry) => entry.type === "state")
    .filter(({ state }, index, all) => state !== all[index - 1]?.state);
  return changes
    .map(({ state, time }, index): Span => ({ state, from: time, to: changes[index + 1]?.time ?? end }))
    .map((span): Span => ({ ...span, from: span.from < from ? from : span.from, to: span.to > end ? end : span.to }))
    .filter((span) => span.state !== "dead" && span.from < span.to);
}

export function timeline(root: string, hours: number): Timeline {
  const now = Date.now();
  const [from, to] = [new Date(now - hours * 3_600_000).toISOString(), new Date(now).toISOString()];
  const data = listHistoryHandles(root).map((handle): Timeline["data"][number] => {
    const history = readHistory({ root, handle });
    // After a death that nothing saw, such as a power cut, its last entry is the last that is known of it.
    const end = agentSession({ root, handle })?.alive ? to : (history.at(-1)?.time ?? from);
    return { handle, spans: spansOf(history, from, end) };
  });
  return { from, to, data: data.filter(({ spans }) => spans.length > 0) };
}
