import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { viewChat } from "./read.ts";
import { messagesAfter } from "./store/history.ts";
import { openChat } from "./store/open.ts";
import type { Chat } from "./store/state.ts";
import { chatChanges, openIfThere } from "./store/watch.ts";

function sentSince(start: Chat, now: Chat): ChatMessage[] {
  if (now.identity === start.identity) return messagesAfter(now, start.nextId - 1);
  // Ids mean nothing across identities, so the lines themselves are compared.
  const known = new Set(start.marks);
  return decodeEntries(now.entries().filter(({ mark }) => !known.has(mark)));
}

/** Waits for others to send, and gives the newest of their messages; `undefined` on timeout. No cursor moves. */
export async function pollChat(path: string, handle: string, timeoutMs: number): Promise<ChatMessage | undefined> {
  const start = await viewChat(path);
  if (timeoutMs === 0) return undefined;
  for await (const _ of chatChanges(path, { timeoutMs })) {
    const chat = await openIfThere(path, openChat);
    const newest = chat && sentSince(start, chat).findLast((message) => message.handle !== handle);
    if (newest) return newest;
  }
  return undefined;
}
