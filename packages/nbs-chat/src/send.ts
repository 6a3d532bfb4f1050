import { checkSize, explain, NbsError, note, warn } from "@nbs/core";
import { announce } from "./events.ts";
import { positionOf } from "./format/cursors.ts";
import { type ChatMessage, type Draft, decodeLine, encodeLine } from "./format/lines.ts";
import { checkHandle, ERROR_HANDLE, WARNING_HANDLE } from "./handles.ts";
import { membersOf } from "./members.ts";
import { changeChat, loadLocked } from "./store/open.ts";
import { type ChatPaths, locateChat } from "./store/paths.ts";
import { dueForArchive, type Rotation, rotate } from "./store/rotate.ts";
import { saveMessages } from "./store/save.ts";
import type { Chat } from "./store/state.ts";

/** Whether a sender's cursor may move to its new message without passing anyone else's. */
function isCaughtUp(chat: Chat, handle: string): boolean {
  const cursor = chat.cursors.get(handle);
  if (cursor === undefined) return true;
  if (cursor + 1 < (chat.archives.at(-1)?.nextId ?? 0)) return false;
  return chat.entries.slice(positionOf(cursor, chat) + 1).every((entry) => decodeLine(entry)?.handle === handle);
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
    lines: chat.lines.concat(entry),
    entries: chat.entries.concat(entry),
    nextId: id + 1,
    cursors: isCaughtUp(chat, handle) ? new Map(chat.cursors).set(handle, id) : chat.cursors,
  };
}

/** Archiving is a change of its own, so that a disk too full for it does not fail the send. */
function tryToArchive(paths: ChatPaths, count: number): Rotation | string {
  try {
    return rotate(loadLocked(paths), count);
  } catch (error) {
    return explain(error);
  }
}

async function append(path: string, { handle, text }: Draft): Promise<{ message: ChatMessage; chat: Chat }> {
  checkSize(text, "message");
  const sent = await changeChat(locateChat(path), `Failed to send to ${path}`, (before) => {
    const message = { id: before.nextId, handle, time: Math.floor(Date.now() / 1000), text };
    const chat = withMessage(before, message);
    saveMessages(before, chat);
    const due = dueForArchive(chat);
    return { message, chat, rotation: due > 0 ? tryToArchive(chat.paths, due) : undefined };
  });
  const { rotation } = sent;
  if (typeof rotation === "string") warn(`the message was sent, but archiving failed: ${rotation}`);
  else if (rotation)
    note(`nbs-chat: archived ${rotation.archived} messages to ${rotation.path} (${rotation.remaining} remaining)`);
  return sent;
}

/** Adds a message, which is on disk once this resolves, and tells the bus of it and of its mentions. */
export async function sendMessage(path: string, draft: Draft): Promise<ChatMessage> {
  checkHandle(draft.handle);
  const { message, chat } = await append(path, draft);
  if (message.text !== "") announce(chat.paths.folder, message, membersOf(chat));
  return message;
}

/** Adds a warning or an error of NBS's own, under a handle that nobody else can use. It makes no events. */
export async function sendAlert(path: string, level: "warning" | "error", text: string): Promise<ChatMessage> {
  return (await append(path, { handle: level === "warning" ? WARNING_HANDLE : ERROR_HANDLE, text })).message;
}
