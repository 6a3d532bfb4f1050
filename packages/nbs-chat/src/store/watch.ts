// Waiting for a chat to change. Only a file event, or a difference that the slow re-check finds, opens it again.
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { changes, NotFoundError, unlessMissing, type WatchOptions } from "@nbs/core";
import { NotAChatError } from "../format/chat-file.ts";
import { openRecordedChat } from "./open.ts";
import { type ChatPaths, locateChat } from "./paths.ts";
import type { Chat } from "./state.ts";

export interface WaitOptions {
  /** The default is to wait for ever. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

function fileVersion(path: string): string {
  const stats = unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
  return `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
}

/** Yields at once, and whenever the chat or its cursors may have changed. Throws if there is no chat to begin with. */
export async function* chatChanges(
  path: string,
  { timeoutMs, signal, recheckMs }: WaitOptions & Pick<WatchOptions, "recheckMs">,
): AsyncGenerator<void> {
  const { folder, chat, cursors } = locateChat(path);
  // A folder that is removed and made again is found by the re-check or, where that is rare, from above.
  const above = recheckMs === undefined ? [] : [dirname(dirname(folder)), dirname(folder)];
  const folderNames = above.length > 0 ? [basename(dirname(folder)), basename(folder)] : [];
  const paths = [...new Set([...above, folder, dirname(path)])];
  let seen: string | undefined;
  const filter = (name: string): boolean => {
    const isChat = name === basename(chat) || name === basename(path);
    // Two quick changes can leave the same version, so an event is believed without it.
    if (isChat) seen = undefined;
    return isChat || folderNames.includes(name);
  };
  for await (const _ of changes({ paths, filter, timeoutMs, signal, recheckMs })) {
    const version = `${fileVersion(path)} ${fileVersion(cursors)}`;
    if (version === seen) continue;
    seen = version;
    yield;
  }
}

/** Gives `undefined` while the chat is being made again, or saved by an editor. */
export async function openIfThere(
  path: string,
  open: (paths: ChatPaths) => Promise<Chat> = openRecordedChat,
): Promise<Chat | undefined> {
  try {
    return await open(locateChat(path));
  } catch (error) {
    if (error instanceof NotFoundError || error instanceof NotAChatError) return undefined;
    throw error;
  }
}
