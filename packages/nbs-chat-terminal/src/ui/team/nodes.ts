// The members on other nodes. They take messages, but have no screen here.
import type { MemberView, TeamView } from "nbs-team";

export type Node = NonNullable<TeamView["nodes"]>[number];

export interface RemoteMember extends MemberView {
  node: string;
}

/** Of a node that cannot be reached, only the past is known. */
export function membersOn({ name: node, state, members }: Node): RemoteMember[] {
  return members.map((member) =>
    state === "reachable"
      ? { ...member, node }
      : { ...member, node, state: `was ${member.state}`, since: null, queued: 0 },
  );
}

export const remoteMembers = (team: Pick<TeamView, "nodes"> | undefined): RemoteMember[] =>
  (team?.nodes ?? []).flatMap(membersOn);
