// `.nbs/relay/receipts/<handle>.json` says which of this node's messages an agent of another node has received.
// Only the relay writes it.
import { ensureStateFolders, type RecordFormat, readRecord, statePath, writeRecord } from "@nbs/core";
import type { AgentId } from "../agent-id.ts";
import { readProjectTail } from "../delivery/queue.ts";

/** The first and the last of ids that follow one another. */
type Run = [first: number, last: number];

export interface RemoteReceipts {
  /** The identity of the chat, under which these ids hold. Empty while the project has none. */
  chat: string;
  /** The newest message when this node learnt of the agent. Up to there, only its own handle counts. */
  joined: number;
  /** In rising order. */
  delivered: Run[];
}

const isRun = (value: unknown): value is Run =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);

const RECEIPTS: RecordFormat<RemoteReceipts> = {
  version: 1,
  parse: ({ chat, joined, delivered }): RemoteReceipts | undefined =>
    typeof chat === "string" && typeof joined === "number" && Array.isArray(delivered) && delivered.every(isRun)
      ? { chat, joined, delivered }
      : undefined,
};

export const receiptsFolder = (root: string): string => statePath(root, "relay", "receipts");

const pathOf = ({ root, handle }: AgentId): string => statePath(root, "relay", "receipts", `${handle}.json`);

export const storedReceipts = (agent: AgentId): RemoteReceipts | undefined => readRecord(pathOf(agent), RECEIPTS);

/** A new chat is heard from its start. */
export function remoteReceipts(agent: AgentId, chat: string): RemoteReceipts {
  const stored = storedReceipts(agent);
  return stored?.chat === chat ? stored : { chat, joined: -1, delivered: [] };
}

export const hasReceipt = ({ delivered }: RemoteReceipts, id: number): boolean =>
  id <= (delivered.findLast(([first]) => first <= id)?.[1] ?? -1);

export const lastReceipt = ({ delivered }: RemoteReceipts): number => delivered.at(-1)?.[1] ?? -1;

export function withIds(runs: readonly Run[], ids: readonly number[]): Run[] {
  const merged: Run[] = [];
  for (const [first, last] of [...runs, ...ids.map((id): Run => [id, id])].sort(([a], [b]) => a - b)) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

function write(agent: AgentId, receipts: RemoteReceipts): void {
  ensureStateFolders(agent.root, "relay/receipts");
  writeRecord(pathOf(agent), RECEIPTS, receipts);
}

/** The receipts are on disk once this returns. A repeat changes nothing. */
export function addRemoteReceipts(agent: AgentId, chat: string, ids: readonly number[]): void {
  const known = remoteReceipts(agent, chat);
  if (ids.every((id) => hasReceipt(known, id))) return;
  write(agent, { ...known, delivered: withIds(known.delivered, ids) });
}

/** Notes where the chat stands when agents are first heard of, so that no earlier `@team` shows as queued for them. */
export async function openRemoteReceipts(root: string, handles: readonly string[]): Promise<void> {
  const isNew = (handle: string): boolean => storedReceipts({ root, handle }) === undefined;
  if (!handles.some(isNew)) return;
  const { identity = "", lastId = -1 } = (await readProjectTail(root)) ?? {};
  for (const handle of handles.filter(isNew))
    write({ root, handle }, { chat: identity, joined: lastId, delivered: [] });
}
