import { listRemoteNodes, liveRelay, type RemoteNode, readRelayRecord, relaySessions } from "nbs-agent";
import { countUnsent } from "./chat/sent.ts";
import { readMember } from "./member.ts";
import { lastError } from "./start.ts";

export interface RelayStatus {
  /** `connecting` lasts until the node has caught up with the team. */
  state: "connected" | "connecting" | "stopped";
  since: string | null;
  team: string | null;
  node: string | null;
  server: string | null;
  pid: number | null;
  /** The handle of the session that `start` made. */
  session: string | null;
  accept_work: number;
  /** How many of this node's messages the server is not known to have. */
  unsent: number;
  problems: string[];
  nodes: RemoteNode[];
}

/** From files alone: it needs no connection. */
export async function relayStatus(root: string): Promise<RelayStatus> {
  const member = readMember(root);
  const live = liveRelay(root);
  const last = live ?? readRelayRecord(root);
  const session = relaySessions(root).find(({ alive }) => alive === Boolean(live));
  const death = (): string => (session && lastError(session)) ?? "The relay ended without being stopped.";
  const problems = live?.problems ?? (last ? [death()] : []);
  return {
    state: live?.state ?? "stopped",
    since: live?.since ?? null,
    team: member?.team ?? null,
    node: member?.node ?? null,
    server: last?.server ?? null,
    pid: live?.process.pid ?? null,
    session: session?.handle ?? null,
    accept_work: live?.accept_work ?? 0,
    unsent: member ? await countUnsent(root) : 0,
    problems,
    nodes: listRemoteNodes(root),
  };
}
