import type { ChatMessage, ChatTail } from "nbs-chat";
import * as z from "zod";
import { Handle } from "../presence/record.ts";

export const RECEIPTS_KIND: string = "receipts";
export const MAX_KEYS: number = 1000;

/** An agent has received the messages with these keys, each of which names the node that it was sent on. */
export interface ReceiptsRecord {
  handle: string;
  /** The name of the chat. */
  chat: string;
  keys: string[];
}

export const RECEIPTS_RECORD: z.ZodType<ReceiptsRecord> = z.object({
  handle: Handle,
  chat: z.string(),
  keys: z.array(z.string()).max(MAX_KEYS),
});

/** Those of the messages that the chat has, in one pass. */
export function messagesWithIds(tail: ChatTail, ids: readonly number[]): ChatMessage[] {
  const wanted = new Set(ids.filter((id) => id <= tail.lastId).sort((a, b) => a - b));
  const [first] = wanted;
  const last = [...wanted].at(-1);
  if (first === undefined || last === undefined) return [];
  const found: ChatMessage[] = [];
  for (const message of tail.after(first - 1)) {
    if (wanted.has(message.id)) found.push(message);
    if (message.id >= last) break;
  }
  return found;
}
