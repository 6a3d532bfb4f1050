// The keyed send for many messages that were first sent elsewhere.
import { checkSize, syncFolder, UsageError } from "@nbs/core";
import { type Appended, appendLocked, reportRotation } from "./append.ts";
import { checkKey } from "./format/keys.ts";
import { type ChatMessage, LAST_SECOND_OF_9999, type MessageContent } from "./format/lines.ts";
import { checkReaderHandle } from "./handles.ts";
import { settleEvents } from "./owed-events.ts";
import { findAllKeyed } from "./store/find-key.ts";
import { changeChat, record } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import { ARCHIVED_MESSAGES } from "./store/rotate.ts";
import type { Chat } from "./store/state.ts";

export interface MirroredMessage extends MessageContent {
  key: string;
}

const MAX_CHANGE_CHARACTERS = 16 * 1024 * 1024;

/** Throws a `UsageError` for a message that a chat cannot hold. NBS's own bracketed handles pass. */
export function checkMirrored({ handle, time, text, key }: MirroredMessage): void {
  checkReaderHandle(handle);
  checkKey(key);
  checkSize(text, "message");
  if (time !== undefined && !(Number.isInteger(time) && time > 0 && time <= LAST_SECOND_OF_9999)) {
    throw new UsageError(`The time ${time} is not valid. Give whole seconds from 1970 to the year 9999, or none.`);
  }
}

/** No change adds more than one archive takes away, or keeps local senders waiting for long. */
function splitIntoChanges(messages: readonly MirroredMessage[]): MirroredMessage[][] {
  const changes: MirroredMessage[][] = [];
  let characters = 0;
  for (const message of messages) {
    const last = changes.at(-1);
    if (last && last.length < ARCHIVED_MESSAGES && characters < MAX_CHANGE_CHARACTERS) last.push(message);
    else {
      changes.push([message]);
      characters = 0;
    }
    characters += message.text.length;
  }
  return changes;
}

function addNew(chat: Chat, messages: readonly MirroredMessage[]): Appended & { count: number } {
  settleEvents(chat);
  const keys = messages.map(({ key }) => key);
  const held = findAllKeyed(chat, keys);
  const fresh: ChatMessage[] = [];
  for (const { handle, time, text, key } of messages) {
    if (held.has(key)) continue;
    const message = { id: chat.nextId + fresh.length, handle, time, text, key };
    held.set(key, message);
    fresh.push(message);
  }
  if (fresh.length > 0) return { ...appendLocked(chat, fresh), count: fresh.length };
  record(chat);
  // An earlier attempt may have been killed just before its sync.
  syncFolder(chat.paths.folder);
  return { chat, rotation: undefined, count: 0 };
}

/**
 * Adds, in order and with their own times, the messages whose keys the chat does not hold yet, and gives
 * their number. Cursors and events are as if each had been sent. One invalid message refuses them all.
 * Up to 1,000 messages are one change to the chat; after a failure or a kill, call it again.
 */
export async function mirrorMessages(path: string, messages: readonly MirroredMessage[]): Promise<number> {
  for (const message of messages) checkMirrored(message);
  let count = 0;
  for (const change of splitIntoChanges(messages)) {
    const added = await changeChat(locateChat(path), `Failed to send to ${path}`, (chat) => addNew(chat, change));
    reportRotation(added);
    count += added.count;
  }
  return count;
}
