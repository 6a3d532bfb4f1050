// A follower holds only an identity and an id. Each step opens the chat afresh and takes the next
// file's worth of messages, so it can be stalled for any time, and never holds a long history in memory.
import { dirname, join } from "node:path";
import { listFolder, UsageError, warn } from "@nbs/core";
import { parseCompanion } from "./format/companion.ts";
import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { viewChat } from "./read.ts";
import { archivedMessages, createDamageReporter, liveEntriesAfter } from "./store/history.ts";
import { companionOf, isLiveChatName } from "./store/paths.ts";
import type { Chat } from "./store/state.ts";
import { readIfPresent } from "./store/transaction.ts";
import { chatChanges, openIfThere } from "./store/watch.ts";

export interface FollowOptions {
  /** Start after this id; -1 gives everything. The default is to give only new messages. */
  afterId?: number;
  /** The identity that `afterId` belongs to. If the chat now has another, it is given from its start. */
  identity?: string;
  /** Ends the following, without an error. */
  signal?: AbortSignal;
  /** The time between looks that no file event has asked for. The default is 2 s. */
  recheckMs?: number;
}

/** `identity` and `afterId` are where to go on from, once the messages are dealt with. */
export interface ChatBatch {
  identity: string;
  afterId: number;
  /** Oldest first. The first batch of each identity may have none. */
  messages: ChatMessage[];
}

/** Where a chat went, if it was moved within its folder or to `archive/` there. */
function findMoved(path: string, identity: string): string | undefined {
  const hasIdentity = (file: string): boolean => {
    const bytes = readIfPresent(companionOf(file));
    return bytes?.includes(identity) === true && parseCompanion(bytes, companionOf(file))?.identity === identity;
  };
  return [join(dirname(path), "archive"), dirname(path)]
    .flatMap((folder) => listFolder(folder).flatMap((name) => (isLiveChatName(name) ? join(folder, name) : [])))
    .find(hasIdentity);
}

/** The messages after an id in the first file that has any; `undefined` at the end. */
export function nextBatch(chat: Chat, afterId: number): ChatBatch | undefined {
  const { identity } = chat;
  const range = chat.archives.find(({ nextId }) => nextId > afterId + 1);
  if (range) {
    const messages = archivedMessages(chat, range).filter(({ id }) => id > afterId);
    return { identity, afterId: range.nextId - 1, messages };
  }
  const entries = liveEntriesAfter(chat, afterId);
  const last = entries.at(-1);
  return last && { identity, afterId: last.id, messages: decodeEntries(entries) };
}

/** All that the chat now holds after an id, a file's worth at a time. */
export async function* readAfter(path: string, afterId: number): AsyncGenerator<ChatMessage[]> {
  const chat = await viewChat(path);
  if (afterId >= chat.nextId) warn(notReached(chat, afterId));
  for (let batch = nextBatch(chat, afterId); batch; batch = nextBatch(chat, batch.afterId)) yield batch.messages;
}

function notReached(chat: Chat, id: number): string {
  return `${chat.paths.chat} has not reached id ${id}: its next message is ${chat.nextId}.`;
}

/** What is left of one identity, at `path` or wherever it has been moved to. */
async function nextOf(
  path: string,
  chat: Chat | undefined,
  { identity, afterId }: ChatBatch,
): Promise<ChatBatch | undefined> {
  const moved = chat?.identity === identity ? undefined : findMoved(path, identity);
  const source = moved === undefined ? chat : await openIfThere(moved);
  if (source?.identity !== identity) return undefined;
  const batch = nextBatch(source, afterId);
  if (batch?.messages.length !== 0) return batch;
  // An archive may have seemed to be missing only because the chat was moved just then.
  const again = await openIfThere(source.paths.chat);
  return again?.identity === identity
    ? batch
    : nextOf(path, await openIfThere(path), { identity, afterId, messages: [] });
}

function startOf(chat: Chat, { identity = chat.identity, afterId }: FollowOptions): ChatBatch {
  if (afterId === undefined) return { identity: chat.identity, afterId: chat.nextId - 1, messages: [] };
  if (identity === chat.identity && afterId >= chat.nextId) {
    warn(`${notReached(chat, afterId)} Waiting until it has.`);
  }
  return { identity, afterId, messages: [] };
}

/** Gives each message once and in order, as it is sent, until the signal. No cursor moves. */
export async function* followChat(path: string, options: FollowOptions = {}): AsyncGenerator<ChatBatch> {
  const { afterId, signal, recheckMs } = options;
  if (afterId !== undefined && !(Number.isInteger(afterId) && afterId >= -1)) {
    throw new UsageError(`Invalid afterId: ${afterId}. Give an id, or -1 for everything.`);
  }
  const reportDamage = createDamageReporter();
  let last: ChatBatch | undefined;
  for await (const _ of chatChanges(path, { signal, recheckMs })) {
    while (!signal?.aborted) {
      const chat = await openIfThere(path);
      if (chat) reportDamage(chat);
      let batch = last ? await nextOf(path, chat, last) : chat && startOf(chat, options);
      if (!batch && chat && chat.identity !== last?.identity) {
        warn(`${path} was replaced by a chat with a new identity. Going on from its start.`);
        batch = { identity: chat.identity, afterId: -1, messages: [] };
      }
      if (!batch) break;
      const isNews = batch.messages.length > 0 || batch.identity !== last?.identity;
      last = batch;
      if (isNews) yield { ...batch };
    }
  }
}
