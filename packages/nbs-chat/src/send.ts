import { checkSize, explain, NbsError, note, syncFolder, warn } from "@nbs/core";
import { announce, findBus, noticesFor } from "./events.ts";
import { positionOf } from "./format/cursors.ts";
import { checkKey } from "./format/keys.ts";
import { type ChatMessage, type Draft, decodeLine, type Entry, encodeLine } from "./format/lines.ts";
import { checkHandle, ERROR_HANDLE, WARNING_HANDLE } from "./handles.ts";
import { membersOf } from "./members.ts";
import { noteEvents, publishOwed, settleEvents } from "./owed-events.ts";
import { appended } from "./store/body.ts";
import { findKeyed } from "./store/find-key.ts";
import { changeChat, loadLocked, record } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import { dueForArchive, type Rotation, rotate } from "./store/rotate.ts";
import { saveMessages } from "./store/save.ts";
import type { Chat } from "./store/state.ts";

export interface SentMessage extends ChatMessage {
  /** The identity of the chat, under which the id holds. */
  identity: string;
  /** Whether an earlier send with the same key added it. */
  isRepeat: boolean;
}

interface Sent {
  message: SentMessage;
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

function withMessage(chat: Chat, message: ChatMessage): Chat {
  if (chat.header.participants === "archived") {
    throw new NbsError(`Failed to send to ${chat.paths.chat}: it is an archive. Send to the live chat.`);
  }
  const { id, handle } = message;
  const entry = encodeLine(message);
  const participants = new Map(chat.header.participants);
  participants.set(handle, (participants.get(handle) ?? 0) + 1);
  return {
    ...chat,
    header: { lastWriter: handle, participants },
    ...appended(chat, entry),
    nextId: id + 1,
    cursors: isCaughtUp(chat, handle) ? new Map(chat.cursors).set(handle, id) : chat.cursors,
  };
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

function add(before: Chat, { handle, text, key }: Draft): Sent {
  const time = Math.floor(Date.now() / 1000);
  const message = { id: before.nextId, handle, time, text, ...(key !== undefined && { key }) };
  const chat = withMessage(before, message);
  const hasOwedEvents = key !== undefined && text !== "" && findBus(chat.paths.folder) !== undefined;
  const owed = hasOwedEvents ? noteEvents(chat.paths, key, noticesFor(message, membersOf(chat))) : undefined;
  saveMessages(before, chat);
  if (owed) publishOwed(chat.paths, owed);
  return { message: { ...message, identity: chat.identity, isRepeat: false }, chat, rotation: tryToArchive(chat) };
}

function addOnce(chat: Chat, draft: Draft, key: string): Sent {
  settleEvents(chat);
  const earlier = findKeyed(chat, key);
  if (!earlier) return add(chat, draft);
  record(chat);
  // The first send may have been killed just before its sync.
  syncFolder(chat.paths.folder);
  return { message: { ...earlier, identity: chat.identity, isRepeat: true }, chat, rotation: undefined };
}

async function append(path: string, draft: Draft): Promise<Sent> {
  checkSize(draft.text, "message");
  const sent = await changeChat(locateChat(path), `Failed to send to ${path}`, (chat) =>
    draft.key === undefined ? add(chat, draft) : addOnce(chat, draft, draft.key),
  );
  const { rotation } = sent;
  if (typeof rotation === "string") warn(`the message was sent, but archiving failed: ${rotation}`);
  else if (rotation)
    note(`nbs-chat: archived ${rotation.archived} messages to ${rotation.path} (${rotation.remaining} remaining)`);
  return sent;
}

/**
 * Adds a message, which is on disk once this resolves, and tells the bus of it and of its mentions.
 * If the chat already has a message with the draft's key, it gives that one and adds nothing.
 */
export async function sendMessage(path: string, draft: Draft): Promise<SentMessage> {
  checkHandle(draft.handle);
  if (draft.key !== undefined) checkKey(draft.key);
  const { message, chat } = await append(path, draft);
  if (draft.key === undefined && message.text !== "") announce(chat.paths.folder, message, membersOf(chat));
  if (message.isRepeat && (message.handle !== draft.handle || message.text !== draft.text)) {
    warn(`nothing was sent: message ${message.id} has this key, with another sender or text. Use a new key.`);
  }
  return message;
}

/** Adds a warning or an error of NBS's own, under a handle that nobody else can use. It makes no events. */
export async function sendAlert(path: string, level: "warning" | "error", text: string): Promise<SentMessage> {
  return (await append(path, { handle: level === "warning" ? WARNING_HANDLE : ERROR_HANDLE, text })).message;
}
