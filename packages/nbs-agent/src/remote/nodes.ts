// What the relay knows of the team's other nodes: a file each in `.nbs/relay/nodes/`, written only on a change.
import { join } from "node:path";
import {
  ensureStateFolders,
  isRecord,
  listFolder,
  type RecordFormat,
  readRecord,
  removeFile,
  statePath,
  writeRecord,
} from "@nbs/core";
import { isHandle } from "../agent-id.ts";
import { optionalText } from "../fields.ts";
import { liveRelay } from "./relay-record.ts";

/** An agent or a worker, as its node last described it. */
export interface RemoteMember {
  handle: string;
  kind: "agent" | "worker";
  runtime: string | null;
  role: string | null;
  /** As `nbs-team status` words it. */
  state: string;
  /** When that began, in ISO 8601 by this machine's clock. */
  since: string | null;
  queued: number;
  /** Why it is blocked. */
  reason: string | null;
  /** Whether its session runs. */
  alive: boolean;
  /** False if NBS cannot deliver messages to its runtime. */
  hears: boolean;
  listens: "mentions" | "all";
}

export interface RemoteNode {
  name: string;
  /** `stopped` is a node whose relay said that it was ending. */
  state: "reachable" | "unreachable" | "stopped";
  /** When it was last heard, in ISO 8601. Null while it is reachable, and if nothing recorded the time. */
  last_seen: string | null;
  /** How many queued tasks it runs at a time. */
  accept_work: number;
  /** The name of its project's chat, the only one that its agents hear. */
  chat: string | null;
  paused: boolean;
  members: RemoteMember[];
  /** How many more members it has than fit in its record. */
  omitted: number;
}

const STATES: readonly RemoteNode["state"][] = ["reachable", "unreachable", "stopped"];

const textOrNull = (value: unknown): string | null => optionalText(value) ?? null;

function parseMember(fields: unknown): RemoteMember | never[] {
  if (!isRecord(fields) || typeof fields.handle !== "string" || !isHandle(fields.handle)) return [];
  return {
    handle: fields.handle,
    kind: fields.kind === "worker" ? "worker" : "agent",
    runtime: textOrNull(fields.runtime),
    role: textOrNull(fields.role),
    state: optionalText(fields.state) ?? "unknown",
    since: textOrNull(fields.since),
    queued: Number(fields.queued) || 0,
    reason: textOrNull(fields.reason),
    alive: fields.alive === true,
    hears: fields.hears !== false,
    listens: fields.listens === "all" ? "all" : "mentions",
  };
}

const NODE: RecordFormat<RemoteNode> = {
  version: 1,
  parse(fields): RemoteNode | undefined {
    const { name, members } = fields;
    const state = STATES.find((known) => known === fields.state);
    if (typeof name !== "string" || !isHandle(name) || !state || !Array.isArray(members)) return undefined;
    return {
      name,
      state,
      last_seen: textOrNull(fields.last_seen),
      accept_work: Number(fields.accept_work) || 0,
      chat: textOrNull(fields.chat),
      paused: fields.paused === true,
      members: members.flatMap(parseMember),
      omitted: Number(fields.omitted) || 0,
    };
  },
};

export const nodesFolder = (root: string): string => statePath(root, "relay", "nodes");

const nodePath = (root: string, name: string): string => join(nodesFolder(root), `${name}.json`);

/** The files as they are, by name. Only the relay that wrote them can take their `state` at its word. */
export function readRemoteNodes(root: string): RemoteNode[] {
  return listFolder(nodesFolder(root))
    .flatMap((file) => /^([\w-]+)\.json$/.exec(file)?.[1] ?? [])
    .sort()
    .flatMap((name) => readRecord(nodePath(root, name), NODE) ?? []);
}

/** The team's other nodes, by name. Without a connected relay nothing is known of them, so each is unreachable. */
export function listRemoteNodes(root: string): RemoteNode[] {
  const nodes = readRemoteNodes(root);
  if (nodes.length === 0 || liveRelay(root)?.state === "connected") return nodes;
  return nodes.map((node): RemoteNode => ({ ...node, state: "unreachable" }));
}

export function writeRemoteNode(root: string, node: RemoteNode): void {
  ensureStateFolders(root, "relay/nodes");
  writeRecord(nodePath(root, node.name), NODE, node);
}

export const removeRemoteNode = (root: string, name: string): boolean => removeFile(nodePath(root, name));

export interface RemoteAgent extends RemoteMember {
  node: RemoteNode;
}

/** One for each handle. Of several with a handle, it is the one that is likeliest to hear. */
export function listRemoteAgents(root: string): RemoteAgent[] {
  const rank = ({ alive, node }: RemoteAgent): number => 2 * Number(alive) + Number(node.state === "reachable");
  const all = listRemoteNodes(root).flatMap((node) => node.members.map((member) => ({ ...member, node })));
  return [...new Map(all.sort((a, b) => rank(a) - rank(b)).map((agent) => [agent.handle, agent])).values()];
}
