import { realpathSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { findRoot, listFolder, NotFoundError, statePath, unlessMissing } from "@nbs/core";
import { notAChat, startsLikeChat } from "../format/chat-file.ts";

export interface ChatPaths {
  folder: string;
  chat: string;
  companion: string;
  cursors: string;
  lock: string;
}

const ARCHIVE_NAME = /^(.*)-(\d{8}-\d{6})-archive\.chat$/s;

export const companionOf = (file: string): string => `${file}.meta`;

export function chatPaths(chat: string): ChatPaths {
  return {
    folder: dirname(chat),
    chat,
    companion: companionOf(chat),
    cursors: `${chat}.cursors`,
    lock: `${chat}.lock`,
  };
}

/** Unlike `existsSync`, this does not take a failing disk for a missing file. */
export function exists(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** The chat of the enclosing project that has the name in `path`. */
function namesake(path: string): string | undefined {
  try {
    const chat = statePath(findRoot(undefined, dirname(path)), "chat", `${basename(path, ".chat")}.chat`);
    return chat !== path && exists(chat) ? chat : undefined;
  } catch {
    // This is only a hint.
    return undefined;
  }
}

export function chatNotFound(path: string): NotFoundError {
  const meant = namesake(path);
  const fix = meant ? `did you mean ${meant}?` : "check the path, or make it with 'nbs-chat create'";
  return new NotFoundError(`Chat file not found: ${path} (${fix})`);
}

/** The files of an existing chat. Links are resolved, so that all its names share one lock. */
export function locateChat(path: string): ChatPaths {
  const real = unlessMissing(() => realpathSync.native(path));
  const isChat = real === undefined ? undefined : unlessMissing(() => startsLikeChat(real));
  if (real === undefined || isChat === undefined) throw chatNotFound(path);
  if (!isChat) throw notAChat(path);
  return chatPaths(real);
}

/** Whether a file name is a chat's, and not one of its archives'. */
export function isLiveChatName(fileName: string): boolean {
  return fileName.endsWith(".chat") && !ARCHIVE_NAME.test(fileName);
}

const stemOf = ({ chat }: ChatPaths): string => chat.replace(/\.chat$/, "");

export function archivePath(paths: ChatPaths, stamp: string): string {
  return `${stemOf(paths)}-${stamp}-archive.chat`;
}

/** The stamps of the files that are named like archives of this chat, oldest first. */
export function archiveStamps(paths: ChatPaths): string[] {
  const stem = basename(`${stemOf(paths)}-`).slice(0, -1);
  return listFolder(paths.folder)
    .flatMap((name) => {
      const [, owner, stamp] = ARCHIVE_NAME.exec(name) ?? [];
      return owner === stem && stamp !== undefined ? [stamp] : [];
    })
    .sort();
}
