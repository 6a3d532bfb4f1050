// `.nbs/relay/node.json` says which node of which team the project is.
import { join } from "node:path";
import {
  ensureStateFolders,
  listFolder,
  type RecordFormat,
  randomHex,
  readRecord,
  removeTree,
  statePath,
  UsageError,
  writeRecord,
} from "@nbs/core";
import type { Member } from "./link.ts";

const MEMBER: RecordFormat<Member> = {
  version: 1,
  parse: ({ root, team, node, instance }): Member | undefined =>
    typeof root === "string" && typeof team === "string" && typeof node === "string" && typeof instance === "string"
      ? { root, team, node, instance }
      : undefined,
};

/** What holds only for one team. Queued tasks and the marks of remote agents are not among it. */
const OF_THE_TEAM = ["read.json", "events.json", "joined.json", "chats", "nodes"];

export const memberPath = (root: string): string => statePath(root, "relay", "node.json");

export const readMember = (root: string): Member | undefined => readRecord(memberPath(root), MEMBER);

/** Messages are known by the node that sent them, so under a second name each would be sent a second time. */
export function checkMembership({ root, team, node }: Omit<Member, "instance">): void {
  const known = readMember(root);
  if (known?.team !== team || known.node === node || !hasSent(root)) return;
  throw new UsageError(
    `This project is the node ${known.node} of the team ${team}, and under another name it would send its messages ` +
      `again. Use --node=${known.node}. If it is a copy that is to be a new node, run nbs-chat-init in it first.`,
  );
}

const hasSent = (root: string): boolean => listFolder(statePath(root, "relay", "chats")).length > 0;

export function becomeMember(wanted: Omit<Member, "instance">): Member {
  const { root, team, node } = wanted;
  checkMembership(wanted);
  const known = readMember(root);
  if (known?.root === root && known.team === team && known.node === node) return known;
  ensureStateFolders(root, "relay");
  if (known && known.team !== team) for (const name of OF_THE_TEAM) removeTree(join(statePath(root, "relay"), name));
  const member = { root, team, node, instance: randomHex(16) };
  writeRecord(memberPath(root), MEMBER, member);
  return member;
}
