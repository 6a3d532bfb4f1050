// How far each chat has been sent.
import { listFolder, readRecord, statePath } from "@nbs/core";
import { chatPath, originOf } from "nbs-agent";
import { readTail } from "nbs-chat";
import * as z from "zod";
import type { Mark } from "../link.ts";
import { MARK } from "../log/mark.ts";
import { positionFormat } from "../position.ts";
import { isMirroredName } from "./record.ts";

export interface Sent {
  identity: string;
  /** The last message that was looked at, and its key, by which a chat that was put back is noticed. */
  id: number;
  key: string;
  /** Of the last record, if there has been one. */
  mark?: Mark;
}

export const SENT: z.ZodType<Sent> = z.object({
  identity: z.string(),
  id: z.int().min(0),
  key: z.string(),
  mark: MARK.optional(),
});

export const sentPath = (root: string, chat: string): string => statePath(root, "relay", "chats", `${chat}.json`);

/** How many of this node's messages the server is not known to have. */
export async function countUnsent(root: string): Promise<number> {
  const chats = listFolder(statePath(root, "chat")).flatMap((name) => /^(.+)\.chat$/.exec(name)?.[1] ?? []);
  let count = 0;
  for (const chat of chats.filter(isMirroredName)) {
    // The relay reports a chat that cannot be read.
    const tail = await readTail(chatPath(root, chat)).catch((): undefined => undefined);
    const sent = readRecord(sentPath(root, chat), positionFormat(SENT));
    for (const message of tail?.after(sent?.identity === tail.identity ? sent.id : -1) ?? []) {
      if (!originOf(message)) count++;
    }
  }
  return count;
}
