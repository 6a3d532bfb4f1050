// A move first gives everything beside the chat a second name, then renames the chat, then drops the
// old names. Wherever it is cut short, the chat reads whole under exactly one of its names.
import { linkSync, lstatSync, realpathSync, renameSync, symlinkSync } from "node:fs";
import { errorCode, failure, removeFile, syncFolder, unlessMissing, withLock, writeFileAtomic } from "@nbs/core";
import { alreadyExists, vacantPaths } from "./create.ts";
import { parseChatFile, startsLikeChat } from "./format/chat-file.ts";
import { parseCompanion } from "./format/companion.ts";
import { loadLocked, record } from "./store/open.ts";
import {
  archivePath,
  archiveStamps,
  type ChatPaths,
  chatNotFound,
  chatPaths,
  companionOf,
  exists,
} from "./store/paths.ts";
import { bookkeeping } from "./store/save.ts";
import { readIfPresent, recover } from "./store/transaction.ts";

const isThere = (path: string): boolean => unlessMissing(() => lstatSync(path)) !== undefined;

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => unlessMissing(() => lstatSync(path, { bigint: true })));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

function addName(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    if (!isSameFile(from, to)) throw alreadyExists(to);
  }
}

function identityOf({ companion }: ChatPaths): string | undefined {
  const bytes = readIfPresent(companion);
  return bytes && parseCompanion(bytes, companion)?.identity;
}

function isChat({ chat }: ChatPaths): boolean {
  const bytes = lstatSync(chat).isFile() && startsLikeChat(chat) ? readIfPresent(chat) : undefined;
  return bytes !== undefined && parseChatFile(bytes) !== undefined;
}

function copyBookkeeping(from: ChatPaths, to: ChatPaths): void {
  const chat = record(loadLocked(from));
  const stamps = archiveStamps(from).filter((stamp) => !chat.disowned.includes(stamp));
  for (const stamp of stamps) {
    const [old, renamed] = [archivePath(from, stamp), archivePath(to, stamp)];
    addName(old, renamed);
    const index = readIfPresent(companionOf(old));
    if (index) writeFileAtomic(companionOf(renamed), index, { mode: 0o600 });
  }
  const disowned = archiveStamps(to).filter((stamp) => !stamps.includes(stamp));
  const { companion, cursors } = bookkeeping({ ...chat, disowned });
  if (exists(from.cursors)) writeFileAtomic(to.cursors, cursors, { mode: 0o600 });
  else removeFile(to.cursors);
  writeFileAtomic(to.companion, companion, { mode: 0o600 });
}

/** Removes only what is shown to live on under the new name. */
function dropOldNames(from: ChatPaths, to: ChatPaths): void {
  const identity = identityOf(from);
  if (identity === undefined || identity !== identityOf(to)) return;
  for (const stamp of archiveStamps(from)) {
    const [old, renamed] = [archivePath(from, stamp), archivePath(to, stamp)];
    if (old === renamed || !isSameFile(old, renamed)) continue;
    removeFile(companionOf(old));
    removeFile(old);
  }
  removeFile(from.cursors);
  removeFile(from.companion);
}

async function moveFiles(from: ChatPaths, to: ChatPaths): Promise<void> {
  await withLock(to.lock, (): void => {
    try {
      vacantPaths(to.chat);
      recover(to);
      if (isChat(from)) copyBookkeeping(from, to);
      // A relative link would point elsewhere from its new folder.
      const target = lstatSync(from.chat).isSymbolicLink() && unlessMissing(() => realpathSync.native(from.chat));
      if (target) symlinkSync(target, to.chat);
      else renameSync(from.chat, to.chat);
      syncFolder(to.folder);
      if (target) removeFile(from.chat);
    } finally {
      removeFile(to.lock);
    }
  });
}

/**
 * Moves a chat within one file system, with its cursors, companion and archives. It never overwrites a
 * chat or an archive, and calling it again finishes a move that was cut short. Any other file is simply
 * moved, and of a symbolic link only the link.
 */
export async function moveChat(fromPath: string, toPath: string): Promise<void> {
  const [from, to] = [chatPaths(fromPath), chatPaths(toPath)];
  try {
    if (isThere(fromPath)) vacantPaths(toPath);
    else if (!isThere(toPath)) throw chatNotFound(fromPath);
    await withLock(from.lock, async (): Promise<void> => {
      recover(from);
      if (isThere(fromPath)) await moveFiles(from, to);
      else if (!isThere(toPath)) throw chatNotFound(fromPath);
      dropOldNames(from, to);
      removeFile(from.lock);
      syncFolder(from.folder);
    });
  } catch (error) {
    throw failure(`Cannot move ${fromPath} to ${toPath}`, error);
  }
}
