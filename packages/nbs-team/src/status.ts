import { isFolder, statePath } from "@nbs/core";
import {
  type AgentSummary,
  isPaused,
  listAgents,
  listApprovals,
  type OpenApproval,
  projectChat,
  type RemoteNode,
} from "nbs-agent";
import { type BusEvent, listPending, readBusConfig } from "nbs-bus";
import { listWorkers, type WorkerStatus } from "nbs-workers";
import { type Attention, attentionFor } from "./attention.ts";
import { type RelayFacts, relayFacts, shownNodes } from "./nodes.ts";
import { wasStopped } from "./stopped.ts";
import { readDeaths } from "./watch/deaths.ts";
import { liveWatchers } from "./watch/process.ts";

export interface TeamFacts {
  root: string;
  chat: string | undefined;
  paused: boolean;
  watched: boolean;
  /** Those that are no workers. */
  agents: AgentSummary[];
  /** Those that are not dismissed. */
  workers: (WorkerStatus & { summary: AgentSummary | undefined; stopped: boolean })[];
  approvals: OpenApproval[];
  /** Pending for longer than `ack-timeout`, other than the chat's own notices. */
  staleEvents: BusEvent[];
  /** The agents that the watchdog has given up on. */
  abandoned: string[];
  /** Absent if the project has never run one. */
  relay: RelayFacts | undefined;
  nodes: RemoteNode[];
}

export interface TeamStatus extends TeamFacts {
  /** What to do next, the most pressing first. */
  attention: Attention[];
  needsHuman: boolean;
}

/** What NBS clears by itself, or shows in other ways here. */
const OWN_TYPES =
  /^(chat-|worker-(spawned|continued|completed|dismissed|died|failed|escalated)$|(decision-logged|ai-spawned|approval-requested|agent-died|restart-abandoned|wake-limit-reached|delivery-failed)$)/;

function staleEvents(bus: string): BusEvent[] {
  const { ackTimeout } = isFolder(bus) ? readBusConfig(bus) : { ackTimeout: 0 };
  const before = Date.now() - ackTimeout * 1000;
  return ackTimeout === 0
    ? []
    : listPending(bus).filter(({ time, type }) => time.getTime() < before && !OWN_TYPES.test(type));
}

/** The whole team, from the files alone. It reads no settings. */
export async function teamStatus(root: string): Promise<TeamStatus> {
  const allWorkers = await listWorkers(root);
  const known = new Map(allWorkers.map(({ name, agent }) => [name, agent]));
  const summaries = new Map((await listAgents(root, known)).map((summary) => [summary.handle, summary]));
  const isGivenUp = readDeaths(root).filter(
    ({ handle, session, gave_up }) => gave_up && summaries.get(handle)?.session?.handle === session,
  );
  const facts: TeamFacts = {
    root,
    chat: projectChat(root),
    paused: isPaused(root),
    watched: liveWatchers(root).length > 0,
    agents: [...summaries.values()].filter(({ handle }) => !known.has(handle)),
    workers: allWorkers
      .filter(({ state }) => state !== "dismissed")
      .map((worker) => ({
        ...worker,
        summary: summaries.get(worker.name),
        stopped: worker.died && wasStopped(root, worker.name),
      })),
    approvals: listApprovals(root),
    staleEvents: staleEvents(statePath(root, "events")),
    abandoned: isGivenUp.map(({ handle }) => handle),
    relay: relayFacts(root),
    nodes: shownNodes(root),
  };
  const attention = attentionFor(facts);
  return { ...facts, attention, needsHuman: attention.some(({ needsHuman }) => needsHuman) };
}
