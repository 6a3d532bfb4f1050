import { warn } from "@nbs/core";
import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { reportDamage } from "./store/history.ts";
import { openChat } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import type { Chat } from "./store/state.ts";

/** Unix times in seconds, both inclusive. A message without a time counts as time 0. */
export interface TimeRange {
  after?: number;
  before?: number;
}

/** Narrows a run of messages: by time, then `offset`, then `last`. */
export interface RangeFilter extends TimeRange {
  /** Drops the newest N. */
  offset?: number;
  /** Keeps the newest N. */
  last?: number;
}

export interface MessageFilter extends RangeFilter {
  /** Starts after this handle's last message. */
  since?: string;
}

export function narrow(all: readonly ChatMessage[], { after, before, offset = 0, last }: RangeFilter): ChatMessage[] {
  let start = after === undefined ? 0 : all.findIndex(({ time = 0 }) => time >= after);
  let end = before === undefined ? all.length : all.findLastIndex(({ time = 0 }) => time <= before) + 1;
  if (start < 0 || start >= end) return [];
  if (offset >= end - start) {
    warn(`--offset=${offset} leaves none of the ${end - start} message(s)`);
    return [];
  }
  end -= offset;
  if (last !== undefined) start = Math.max(start, end - last);
  return all.slice(start, end);
}

/** Opens a chat to show it, and names its damaged lines. */
export async function viewChat(path: string): Promise<Chat> {
  const chat = await openChat(locateChat(path));
  reportDamage(chat.paths.chat, chat.damaged);
  return chat;
}

/** The messages of the live file, oldest first. No cursor moves. */
export async function readMessages(path: string, filter: MessageFilter = {}): Promise<ChatMessage[]> {
  const messages = decodeEntries((await viewChat(path)).entries());
  return narrow(messages.slice(messages.findLastIndex(({ handle }) => handle === filter.since) + 1), filter);
}
