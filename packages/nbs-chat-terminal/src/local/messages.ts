import { UsageError } from "@nbs/core";
import { listAgentHandles, mentionWarnings } from "nbs-agent";
import { type ChatMessage, type ChatPage, findMentions, listMembers, sendMessage } from "nbs-chat";
import type { Message, Page } from "../source.ts";
import { heardChat, isSameFile, type Place } from "./place.ts";

export function toMessage({ id, handle, time, text }: ChatMessage): Message {
  return { id, handle, time: time ? new Date(time * 1000).toJSON() : null, text };
}

export function toPage({ identity, data, hasMore }: ChatPage): Page {
  return { identity, messages: data.map(toMessage), hasMore };
}

async function warningsFor({ root, chat }: Place, handle: string, text: string): Promise<string[]> {
  const heard = root && heardChat(root);
  if (!root || !heard) return [];
  if (isSameFile(chat, heard))
    return mentionWarnings(root, handle, text, text.includes("@") ? await listMembers(chat) : []);
  const mentions = findMentions(text);
  const isForAgents = ["team", ...listAgentHandles(root)].some((name) => mentions.has(name));
  return isForAgents ? [`Agents hear only the project's chat, which is ${heard}.`] : [];
}

export async function send(
  place: Place,
  handle: string,
  text: string,
  key: string,
): Promise<{ id: number; warnings: string[] }> {
  if (text.trim() === "") throw new UsageError("The message is empty. Type something first.");
  const { id } = await sendMessage(place.chat, { handle, text, key });
  // These are only hints. The message is sent, and a failure would invite a second copy.
  return { id, warnings: await warningsFor(place, handle, text).catch((): string[] => []) };
}
