// A name is checked against the team before anything is asked about it.
import { nearest } from "@nbs/core";
import type { MemberView, TeamView } from "nbs-team";
import { remoteMembers } from "../team/nodes.ts";
import { fit } from "../text.ts";

function unknown(what: string, name: string, members: readonly MemberView[], team: TeamView | undefined): Error {
  const node = remoteMembers(team).find(({ handle }) => handle === name)?.node;
  if (node) return new Error(`${name} runs on node ${fit(node, 40)}. From here it takes messages; do all else there.`);
  const names = members.map(({ handle }) => handle);
  const meant = nearest(name, names);
  const choice = names.length > 0 ? `Choose from: ${fit(names.join(", "), 120)}.` : "There are none.";
  return new Error(`No ${what} is called ${fit(name, 64)}. ${meant ? `Did you mean ${meant}?` : choice}`);
}

/** Gives nothing while the team has not been read. */
export function requireMember(team: TeamView | undefined, name: string): MemberView | undefined {
  const member = team?.members.find(({ handle }) => handle === name);
  if (team && !member) throw unknown("member", name, team.members, team);
  return member;
}

/** Gives nothing while the team has not been read. */
export function requireWorker(team: TeamView | undefined, name: string): MemberView | undefined {
  const member = team?.members.find(({ handle }) => handle === name);
  if (member?.kind === "agent")
    throw new Error(
      `${name} is an agent, not a worker. Ctrl-T shows its screen. To stop it, run: nbs-agent stop ${name}`,
    );
  const workers = team?.members.filter(({ kind }) => kind === "worker");
  if (workers && !member) throw unknown("worker", name, workers, team);
  return member;
}
