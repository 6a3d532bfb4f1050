import { statSync } from "node:fs";
import { basename } from "node:path";
import { NotFoundError, waitFor } from "@nbs/core";
import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { viewChat } from "./read.ts";
import { messagesAfter } from "./store/history.ts";
import { openChat } from "./store/open.ts";
import type { Chat } from "./store/state.ts";

function sentSince(start: Chat, now: Chat): ChatMessage[] {
  if (now.identity === start.identity) return messagesAfter(now, start.nextId - 1);
  // Ids mean nothing across identities, so the lines themselves are compared.
  const known = new Set(start.entries.map(({ mark }) => mark));
  return decodeEntries(now.entries.filter(({ mark }) => !known.has(mark)));
}

function fileVersion(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
}

/** Waits for others to send, and gives the newest of their messages; `undefined` on timeout. No cursor moves. */
export async function pollChat(path: string, handle: string, timeoutMs: number): Promise<ChatMessage | undefined> {
  const start = await viewChat(path);
  if (timeoutMs === 0) return undefined;
  const { paths } = start;
  let lastVersion: string | undefined;
  const check = async (): Promise<ChatMessage | undefined> => {
    const version = fileVersion(paths.chat);
    if (version === lastVersion) return undefined;
    lastVersion = version;
    try {
      return sentSince(start, await openChat(paths)).findLast((message) => message.handle !== handle);
    } catch (error) {
      // The chat may be about to be made again.
      if (error instanceof NotFoundError) return undefined;
      throw error;
    }
  };
  return waitFor(check, { paths: [paths.folder], filter: (name) => name === basename(paths.chat), timeoutMs });
}
