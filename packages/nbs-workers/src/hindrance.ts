import { listRemoteNodes, liveRelay } from "nbs-agent";
import { isFinalState, type Snapshot } from "./snapshot.ts";
import type { WorkerId } from "./worker-id.ts";

// An agent is idle for a moment between its start and its first prompt, and between turns.
const LONG_IDLE_MS = 10_000;

export function remoteHindrance({ root, name }: WorkerId, { isOver, record, place }: Snapshot): string | undefined {
  if (isOver) return undefined;
  const relay = liveRelay(root);
  if (!relay) return `${name} needs this project's relay, which is not running. Start it with: nbs-relay start`;
  if (relay.state !== "connected")
    return `${name} needs this project's relay, which is not connected. See: nbs-relay status`;
  const nodes = listRemoteNodes(root);
  const away = nodes.find((node) => node.name === place?.node && node.state !== "reachable");
  if (away)
    return `${name} was taken by the node ${away.name}, which is ${away.state}. It waits for that node or another.`;
  const takers = [relay, ...nodes.filter(({ state, paused }) => state === "reachable" && !paused)];
  // A node that was forgotten has the task no more.
  const isTaken = [relay.node, ...nodes.map((node) => node.name)].some((node) => node === place?.node);
  if (isTaken || takers.some(({ accept_work }) => accept_work > 0)) return record.remote?.hindrance;
  return `${name} waits for a node that accepts work. Run a node's relay with --accept-work=N.`;
}

/** Why a wait for this worker may never end. */
export function hindrance(worker: WorkerId, snapshot: Snapshot): string | undefined {
  if (snapshot.place) return remoteHindrance(worker, snapshot);
  const [{ name }, { state, session, agent }] = [worker, snapshot];
  if (!["running", "dismissed"].includes(state) && !isFinalState(state)) {
    return `${name} has the State '${state}', which NBS does not know. Set it with: nbs-workers finish ${name} completed`;
  }
  if (state !== "running" || !session || !agent) return undefined;
  const attach = `nbs-ts attach ${session.handle}`;
  if (agent.state === "blocked") return `${name} is blocked: ${agent.reason}. Answer it with: ${attach}`;
  const isLongIdle = agent.state === "idle" && Date.now() - Number(agent.since) > LONG_IDLE_MS;
  return isLongIdle ? `${name} ended its turn with no report. Look with: ${attach}` : undefined;
}
