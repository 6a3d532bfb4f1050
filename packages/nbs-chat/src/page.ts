import { UsageError } from "@nbs/core";
import { positionOf } from "./format/cursors.ts";
import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { viewChat } from "./read.ts";
import { archivedEntries } from "./store/history.ts";

export interface PageRequest {
  /** The most messages to give. The default is all. */
  limit?: number;
  /** Only messages with a lower id. Without it, the page ends with the newest message. */
  beforeId?: number;
}

export interface ChatPage {
  identity: string;
  /** Oldest first. */
  data: ChatMessage[];
  /** The `beforeId` of the next older page. An empty page has none. */
  firstId: number | undefined;
  lastId: number | undefined;
  /** Whether there is a message before this page. */
  hasMore: boolean;
}

export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0)) return;
  throw new UsageError(`Invalid ${name}: ${value}. Give a whole number, 0 or more.`);
}

/** A page of the whole history, counted back from its end. Only the archives that it reaches are opened. */
export async function readPage(path: string, request: PageRequest = {}): Promise<ChatPage> {
  checkCount("limit", request.limit);
  checkCount("beforeId", request.beforeId);
  const chat = await viewChat(path);
  const { limit = Number.POSITIVE_INFINITY, beforeId = chat.nextId } = request;
  // One more than the page holds shows whether it is the last.
  const wanted = limit + 1;
  const end = positionOf(Math.min(beforeId, chat.nextId) - 1, chat) + 1;
  let found = decodeEntries(chat.entries(Math.max(0, end - wanted), end));
  for (const range of chat.archives.filter(({ firstId }) => firstId < beforeId).reverse()) {
    if (found.length >= wanted) break;
    const entries = archivedEntries(chat, range).filter(({ id }) => id < beforeId);
    found = decodeEntries(entries.slice(found.length - wanted)).concat(found);
  }
  const hasMore = found.length > limit;
  const data = hasMore ? found.slice(1) : found;
  return { identity: chat.identity, data, firstId: data[0]?.id, lastId: data.at(-1)?.id, hasMore };
}
