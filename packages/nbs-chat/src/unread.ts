// A reader shows its messages with no lock held, and moves its cursor only afterwards. So one that
// stalls holds up nobody, and one that is killed sees the same messages again.
import { note, warn } from "@nbs/core";
import { idAt, NOTHING_READ, positionOf } from "./format/cursors.ts";
import type { ChatMessage } from "./format/lines.ts";
import { checkReaderHandle } from "./handles.ts";
import { narrow, type RangeFilter } from "./read.ts";
import { messagesAfter, reportDamage } from "./store/history.ts";
import { changeChat, openRecordedChat } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import { save } from "./store/save.ts";
import type { Chat } from "./store/state.ts";

export type ShowMessages = (messages: ChatMessage[]) => void | Promise<void>;

const cursorOf = ({ cursors }: Chat, handle: string): number => cursors.get(handle) ?? NOTHING_READ;

function saveCursor(chat: Chat, handle: string, id: number): void {
  save({ ...chat, cursors: new Map(chat.cursors).set(handle, id) });
}

async function moveCursor(seen: Chat, handle: string, id: number): Promise<void> {
  const from = cursorOf(seen, handle);
  const move = (chat: Chat): void => {
    const now = cursorOf(chat, handle);
    // Meanwhile the chat may have been replaced, or the cursor set back or moved further.
    if (chat.identity === seen.identity && (now === from || (now > from && now < id))) saveCursor(chat, handle, id);
  };
  await changeChat(seen.paths, `Cannot move the cursor of '${handle}' in ${seen.paths.cursors}`, move, seen);
}

async function clampCursor(chat: Chat, handle: string): Promise<void> {
  const position = positionOf(cursorOf(chat, handle), chat);
  const count = chat.ids.length;
  note(
    `warning: read cursor for '${handle}' (${position}) exceeds message count (${count}), clamping to ${Math.max(0, count - 1)}`,
  );
  await moveCursor(chat, handle, chat.nextId - 1);
}

/** Says whether there was anything to show. */
export async function showUnread(
  chat: Chat,
  handle: string,
  show: ShowMessages,
  filter: RangeFilter = {},
): Promise<boolean> {
  for (const line of chat.cursorsFile.damagedLines)
    warn(`${chat.paths.cursors}, line ${line}: not a number, so taken as nothing read`);
  const cursor = cursorOf(chat, handle);
  if (cursor >= chat.nextId) {
    await clampCursor(chat, handle);
    return false;
  }

  const later = messagesAfter(chat, cursor);
  const unread = later.filter((message) => message.handle !== handle);
  const shown = narrow(unread, filter);
  if (shown.length > 0) await show(shown);

  const earlier = shown[0] ? unread.indexOf(shown[0]) : 0;
  if (earlier > 0) {
    warn(
      `${earlier} earlier unread message(s) not shown, so the cursor stays. Read without --last and --after to move it.`,
    );
  }
  const firstLeft = unread[earlier > 0 ? 0 : shown.length]?.id ?? chat.nextId;
  const lastRead = later.findLast(({ id }) => id < firstLeft);
  if (lastRead) await moveCursor(chat, handle, lastRead.id);
  return shown.length > 0;
}

/**
 * Gives `show` the messages from others that `handle` has not read, archived ones too, and then marks
 * them read. The cursor never passes a message that the filter left out, nor moves if `show` throws.
 */
export async function readUnread(
  path: string,
  handle: string,
  show: ShowMessages,
  filter: RangeFilter = {},
): Promise<void> {
  checkReaderHandle(handle);
  const chat = await openRecordedChat(locateChat(path));
  reportDamage(chat.paths.chat, chat.damaged);
  await showUnread(chat, handle, show, filter);
}

/** Marks the live file read up to a position, which may lie past its end. */
export async function setCursor(path: string, handle: string, position: number): Promise<void> {
  checkReaderHandle(handle);
  await changeChat(locateChat(path), `Cannot set the cursor of '${handle}' in ${path}`, (chat): void =>
    saveCursor(chat, handle, idAt(position, chat)),
  );
}
