// What a send and a mirrored batch both do under the chat's lock.
import { explain, NbsError, note, warn } from "@nbs/core";
import { findBus, noticesFor } from "./events.ts";
import { type Cursors, positionOf } from "./format/cursors.ts";
import { type ChatMessage, decodeLine, type Entry, encodeLine } from "./format/lines.ts";
import { membersOf } from "./members.ts";
import { noteEvents, type OwedEvents, publishOwed } from "./owed-events.ts";
import { appended } from "./store/body.ts";
import { loadLocked } from "./store/open.ts";
import { dueForArchive, type Rotation, rotate } from "./store/rotate.ts";
import { saveMessages } from "./store/save.ts";
import type { Chat } from "./store/state.ts";

export interface Appended {
  chat: Chat;
  /** What was archived, or why that failed. */
  rotation: Rotation | string | undefined;
}

const RECENT = 8;

/** Whether a sender's cursor may move to its new message without passing anyone else's. */
function isCaughtUp(chat: Chat, handle: string): boolean {
  const cursor = chat.cursors.get(handle);
  if (cursor === undefined) return true;
  if (cursor + 1 < (chat.archives.at(-1)?.nextId ?? 0)) return false;
  const isOwn = (entry: Entry): boolean => decodeLine(entry)?.handle === handle;
  const [from, count] = [positionOf(cursor, chat) + 1, chat.ids.length];
  // The last few messages nearly always settle it, and are the cheapest to reach.
  const recent = Math.max(from, count - RECENT);
  return chat.entries(recent).every(isOwn) && chat.entries(from, recent).every(isOwn);
}

/** The cursors as they would be had the messages been sent one by one. */
function cursorsAfter(chat: Chat, messages: readonly ChatMessage[]): Cursors {
  const cursors = new Map(chat.cursors);
  // The first id of the latest run of messages from one sender.
  let runStart = chat.nextId;
  messages.forEach(({ id, handle }, at): void => {
    if (handle !== messages[at - 1]?.handle) runStart = id;
    const cursor = cursors.get(handle) ?? id;
    if (cursor + 1 >= runStart || (runStart === chat.nextId && isCaughtUp(chat, handle))) cursors.set(handle, id);
  });
  return cursors;
}

function withMessages(chat: Chat, messages: readonly ChatMessage[]): Chat {
  if (chat.header.participants === "archived") {
    throw new NbsError(`Failed to send to ${chat.paths.chat}: it is an archive. Send to the live chat.`);
  }
  const participants = new Map(chat.header.participants);
  for (const { handle } of messages) participants.set(handle, (participants.get(handle) ?? 0) + 1);
  return {
    ...chat,
    header: { lastWriter: messages.at(-1)?.handle ?? chat.header.lastWriter, participants },
    ...appended(chat, messages.map(encodeLine)),
    nextId: chat.nextId + messages.length,
    cursors: cursorsAfter(chat, messages),
  };
}

/** The messages are saved as one, so the first key stands for all. NBS's own alerts make no events. */
function noteOwedEvents(chat: Chat, messages: readonly ChatMessage[]): OwedEvents | undefined {
  const key = messages[0]?.key;
  if (key === undefined || findBus(chat.paths.folder) === undefined) return undefined;
  const members = new Set(membersOf(chat));
  const events = messages.flatMap((message) => {
    members.add(message.handle);
    return message.text === "" || message.handle.startsWith("[") ? [] : noticesFor(message, [...members]);
  });
  return events.length > 0 ? noteEvents(chat.paths, key, events) : undefined;
}

/** Archiving is a change of its own, so that a disk too full for it does not fail the send. */
function tryToArchive(chat: Chat): Rotation | string | undefined {
  try {
    const count = dueForArchive(chat);
    return count > 0 ? rotate(loadLocked(chat.paths), count) : undefined;
  } catch (error) {
    return explain(error);
  }
}

/** Saves messages, whose ids count on from the chat's, as one change. Keyed ones get their events here. */
export function appendLocked(before: Chat, messages: readonly ChatMessage[]): Appended {
  const chat = withMessages(before, messages);
  const owed = noteOwedEvents(before, messages);
  saveMessages(before, chat);
  if (owed) publishOwed(chat.paths, owed);
  return { chat, rotation: tryToArchive(chat) };
}

/** For when the lock is released. */
export function reportRotation({ rotation }: Appended): void {
  if (typeof rotation === "string") warn(`the message was sent, but archiving failed: ${rotation}`);
  else if (rotation)
    note(`nbs-chat: archived ${rotation.archived} messages to ${rotation.path} (${rotation.remaining} remaining)`);
}
