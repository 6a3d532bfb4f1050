import { acquireLock, failure, type Lock, tryLock } from "@nbs/core";
import type { ChatPaths } from "./paths.ts";
import { save } from "./save.ts";
import { type Chat, chatFrom } from "./state.ts";
import { readFiles, recover, type StoredFiles, sameBytes, tryReadFiles } from "./transaction.ts";

const LOCK_FREE_ATTEMPTS = 8;

function holding<T>(lock: Lock, paths: ChatPaths, work: () => T): T {
  try {
    recover(paths);
    return work();
  } finally {
    try {
      lock.release();
    } catch {
      // The descriptor is gone even so, and a change that was saved must not be reported as failed.
    }
  }
}

/** Runs `work` under the chat's lock, once any change that was cut short is cleared up. */
export async function withChatLock<T>(paths: ChatPaths, work: () => T): Promise<T> {
  return holding(await acquireLock(paths.lock), paths, work);
}

function isUnchanged(a: StoredFiles, b: StoredFiles): boolean {
  return sameBytes(a.cursors, b.cursors) && sameBytes(a.companion, b.companion) && sameBytes(a.chat, b.chat);
}

/** The state of a chat whose lock is held. An `earlier` one is used again if no file has changed. */
export function loadLocked(paths: ChatPaths, earlier?: Chat): Chat {
  const stored = readFiles(paths);
  return earlier && isUnchanged(earlier.stored, stored) ? earlier : chatFrom(paths, stored);
}

/** Runs `work` on the chat under its lock. `doing` starts the message of a system error. */
export async function changeChat<T>(
  paths: ChatPaths,
  doing: string,
  work: (chat: Chat) => T,
  earlier?: Chat,
): Promise<T> {
  try {
    return await withChatLock(paths, () => work(loadLocked(paths, earlier)));
  } catch (error) {
    throw failure(doing, error);
  }
}

/** The state of a chat, changing nothing unless a killed writer left an archive half made. */
export async function peekChat(paths: ChatPaths): Promise<Chat> {
  for (let attempt = 0; attempt < LOCK_FREE_ATTEMPTS; attempt++) {
    const stored = tryReadFiles(paths);
    if (stored) return chatFrom(paths, stored);
  }
  return withChatLock(paths, () => loadLocked(paths));
}

/** Brings the companion up to date with what others did to the files. Needs the lock. */
export function record(chat: Chat): Chat {
  if (!chat.isRecorded) save(chat);
  return { ...chat, isRecorded: true };
}

/** The state of a chat for a reader. New ids are recorded if that is possible without waiting. */
export async function openChat(paths: ChatPaths): Promise<Chat> {
  const chat = await peekChat(paths);
  if (chat.isRecorded || chat.header.participants === "archived") return chat;
  try {
    const lock = tryLock(paths.lock);
    return lock ? holding(lock, paths, () => record(loadLocked(paths, chat))) : chat;
  } catch {
    // A chat in a read-only folder or on a full disk still reads.
    return chat;
  }
}

/** The state of a chat whose identity and ids are on disk, for a caller that will store one. */
export async function openRecordedChat(paths: ChatPaths): Promise<Chat> {
  const chat = await peekChat(paths);
  return chat.isRecorded ? chat : changeChat(paths, `Cannot write ${paths.companion}`, record, chat);
}
