import { isMirrored } from "nbs-agent";
import type { ChatMessage, ChatPage } from "nbs-chat";
import type { Message, Page } from "../source.ts";

export function toMessage({ id, handle, time, text, key }: ChatMessage): Message {
  return { id, handle, time: time ? new Date(time * 1000).toJSON() : null, text, ...(isMirrored({ key }) && { key }) };
}

export function toPage({ identity, data, hasMore }: ChatPage): Page {
  return { identity, messages: data.map(toMessage), hasMore };
}
