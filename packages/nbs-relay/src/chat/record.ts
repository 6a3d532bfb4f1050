import { isLiveChatName } from "nbs-chat";
import * as z from "zod";

const MAX_NAME_BYTES = 200;

/** A name from the network becomes a file's name, so it is one plain word. */
export function isMirroredName(chat: string): boolean {
  const isPlain = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.+@ -]*$/u.test(chat) && !chat.includes("..");
  return isPlain && Buffer.byteLength(chat) <= MAX_NAME_BYTES && isLiveChatName(`${chat}.chat`);
}

export interface SentMessage {
  id: number;
  handle: string;
  time?: number;
  text: string;
  key?: string;
}

/** Some messages of one chat, oldest first, all first sent on the node that appends the record. */
export interface ChatRecord {
  chat: string;
  messages: SentMessage[];
  /** The agents among their senders, and those of the sending node that they mention. */
  agents: string[];
  /** When the sending node joined the team, in Unix seconds by its own clock. */
  joined?: number;
}

export const CHAT_KIND: string = "chat";

export const CHAT_RECORD: z.ZodType<ChatRecord> = z.object({
  chat: z.string().refine(isMirroredName),
  messages: z.array(
    z.object({
      id: z.int().min(0),
      handle: z.string(),
      time: z.int().optional(),
      text: z.string(),
      key: z.string().optional(),
    }),
  ),
  agents: z.array(z.string()),
  joined: z.int().optional(),
});
