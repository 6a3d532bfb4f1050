import { explain, warn } from "@nbs/core";
import type { ChatTail } from "nbs-chat";
import type { AgentId } from "./agent-id.ts";
import { type AgentRecord, listAgentHandles, readAgentRecord } from "./agent-record.ts";
import { countWaiting, queueIn, readProjectTail } from "./delivery/queue.ts";
import { type Delivery, readDelivery } from "./delivery/record.ts";
import { isPaused } from "./delivery/schedule.ts";
import { type AgentStatus, agentStatus } from "./status.ts";

export interface AgentSummary extends AgentStatus {
  handle: string;
  record: AgentRecord;
  /** Messages for it that have no receipt yet. */
  queued: number;
  /** What holds them back: `pause`, `wake-limit`, or `misses` if its CLI does not take them. */
  held: string | undefined;
  listens: Delivery["listens"];
}

function summarise(
  agent: AgentId,
  tail: ChatTail | undefined,
  paused: boolean,
  known: AgentStatus | undefined,
): AgentSummary | undefined {
  const record = readAgentRecord(agent);
  if (!record) return undefined;
  const stored = readDelivery(agent);
  const queued = stored ? countWaiting(queueIn(agent, stored, tail)) : 0;
  const held = queued === 0 ? undefined : paused ? "pause" : stored?.held;
  const listens = stored?.listens ?? "mentions";
  return { handle: agent.handle, ...(known ?? agentStatus(agent, record)), record, queued, held, listens };
}

/**
 * Every agent of a project, workers too, by handle. One that cannot be read is skipped with a warning.
 * `known` holds statuses that the caller has just read.
 */
export async function listAgents(
  root: string,
  known?: ReadonlyMap<string, AgentStatus | undefined>,
): Promise<AgentSummary[]> {
  const [tail, paused] = [await readProjectTail(root), isPaused(root)];
  return listAgentHandles(root).flatMap((handle): AgentSummary | never[] => {
    try {
      return summarise({ root, handle }, tail, paused, known?.get(handle)) ?? [];
    } catch (error) {
      warn(`skipping agent ${handle}: ${explain(error)}`);
      return [];
    }
  });
}
