// The project as a node of a team on several machines.
import {
  LEAD_HANDLE,
  listRemoteNodes,
  liveRelay,
  type RelayRecord,
  type RemoteNode,
  readRelayRecord,
  remoteAgentFor,
} from "nbs-agent";

export interface RelayFacts extends Pick<RelayRecord, "server" | "team" | "node" | "problems"> {
  state: RelayRecord["state"] | "died";
}

export function relayFacts(root: string): RelayFacts | undefined {
  const record = readRelayRecord(root);
  // A copy of the project's folder names the original's relay.
  if (record?.root !== root) return undefined;
  const { server, team, node, problems } = record;
  return { state: liveRelay(root)?.state ?? "died", server, team, node, problems };
}

/** A node that has stopped its agents and its relay has left the team. */
export function shownNodes(root: string): RemoteNode[] {
  return listRemoteNodes(root).filter(
    ({ state, members }) => state !== "stopped" || members.some(({ kind, alive }) => kind === "agent" && alive),
  );
}

export const isLeadElsewhere = (root: string): boolean => remoteAgentFor({ root, handle: LEAD_HANDLE }) !== undefined;
