// Receipts are read from the agents' histories, not from their cursors: a cursor also passes messages that were never
// given, and goes with a dismissed worker.
import { changes, statePath, steadyNow } from "@nbs/core";
import { chatPath, type HistoryEntry, listHistoryHandles, originOf, projectChat, readHistoryAfter } from "nbs-agent";
import { readTail } from "nbs-chat";
import * as z from "zod";
import type { Link, Mark } from "../link.ts";
import { MARK } from "../log/mark.ts";
import { openPosition } from "../position.ts";
import { MAX_KEYS, messagesWithIds, RECEIPTS_KIND, type ReceiptsRecord } from "./record.ts";

interface Sent {
  /** For each handle, an entry of its history up to which all is sent. */
  histories: [handle: string, id: number][];
  /** Of the last record. */
  mark: Mark;
}

const SENT: z.ZodType<Sent> = z.object({ histories: z.array(z.tuple([z.string(), z.int()])), mark: MARK });

const RECHECK_MS = 30_000;

async function recordsOf({ root, node }: Link, handle: string, news: HistoryEntry[]): Promise<ReceiptsRecord[]> {
  const receipts = news.filter((entry) => entry.type === "receipt");
  const chat = receipts.length > 0 ? projectChat(root) : undefined;
  const tail = chat === undefined ? undefined : await readTail(chatPath(root, chat));
  if (chat === undefined || !tail) return [];
  const ids = receipts.flatMap((receipt) => (receipt.chat === tail.identity ? receipt.messages : []));
  const keys = messagesWithIds(tail, ids).flatMap(({ key }) =>
    key && (originOf({ key })?.node ?? node) !== node ? key : [],
  );
  return Array.from({ length: Math.ceil(keys.length / MAX_KEYS) }, (_, index) => ({
    handle,
    chat,
    keys: keys.slice(index * MAX_KEYS, (index + 1) * MAX_KEYS),
  }));
}

export async function sendReceipts(link: Link): Promise<void> {
  const { root, log, signal } = link;
  const position = openPosition(statePath(root, "relay", "receipts.json"), SENT);
  const start = position.stored && (await log.holds(position.stored.mark)) ? position.stored : undefined;
  const reached = new Map(start?.histories);
  // A run keeps the history of every worker it has had, so only those that have changed are read.
  const changed = new Set<string>();
  const filter = (name: string): boolean => {
    if (name.endsWith(".jsonl")) changed.add(name);
    return name.endsWith(".jsonl") || name === "history";
  };
  const paths = [statePath(root), statePath(root, "history")];
  let sweptAt = Number.NEGATIVE_INFINITY;
  try {
    for await (const _ of changes({ paths, filter, recheckMs: RECHECK_MS, signal })) {
      const isSweep = changed.size === 0 || steadyNow() - sweptAt > RECHECK_MS;
      const handles = listHistoryHandles(root).filter((handle) => isSweep || changed.has(`${handle}.jsonl`));
      changed.clear();
      if (isSweep) sweptAt = steadyNow();
      for (const handle of handles) {
        const news = readHistoryAfter({ root, handle }, reached.get(handle) ?? -1);
        let mark: Mark | undefined;
        for (const record of await recordsOf(link, handle, news)) mark = await log.append(RECEIPTS_KIND, record);
        const last = news.at(-1);
        if (last) reached.set(handle, last.id);
        if (!mark) continue;
        const sent: Sent = { histories: [...reached], mark };
        position.saveSoon((): Sent => sent);
      }
    }
  } finally {
    position.flush();
  }
}
