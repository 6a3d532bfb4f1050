import { checkSize, syncFolder, warn } from "@nbs/core";
import { type Appended, appendLocked, reportRotation } from "./append.ts";
import { announce } from "./events.ts";
import { checkKey } from "./format/keys.ts";
import type { ChatMessage, Draft } from "./format/lines.ts";
import { checkHandle, ERROR_HANDLE, WARNING_HANDLE } from "./handles.ts";
import { membersOf } from "./members.ts";
import { settleEvents } from "./owed-events.ts";
import { findKeyed } from "./store/find-key.ts";
import { changeChat, record } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import type { Chat } from "./store/state.ts";

export interface SentMessage extends ChatMessage {
  /** The identity of the chat, under which the id holds. */
  identity: string;
  /** Whether an earlier send with the same key added it. */
  isRepeat: boolean;
}

interface Sent extends Appended {
  message: SentMessage;
}

function add(chat: Chat, { handle, text, key }: Draft): Sent {
  const time = Math.floor(Date.now() / 1000);
  const message = { id: chat.nextId, handle, time, text, ...(key !== undefined && { key }) };
  return { message: { ...message, identity: chat.identity, isRepeat: false }, ...appendLocked(chat, [message]) };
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
  reportRotation(sent);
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
