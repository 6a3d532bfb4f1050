// A change to a chat replaces several files as one. Under the chat's lock:
//
//   1. The first file is written to `.NAME.pending`, then each other one to `.NAME.KIND.next`, all synced.
//   2. `.pending` is renamed into place. That is the commit.
//   3. The `.next` files are renamed into place, the companion last, and the folder is synced.
//
// So `.next` files count if and only if `.pending` is gone. The next writer finishes or drops what a
// killed one left, and a reader, who takes no lock, applies the same rule without changing anything.
import {
  closeSync,
  fstatSync,
  fsyncSync,
  futimesSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename } from "node:path";
import { explain, NbsError, removeFile, syncFolder, unlessMissing, warn } from "@nbs/core";
import { parseCompanion } from "../format/companion.ts";
import { archivePath, type ChatPaths, companionOf, exists } from "./paths.ts";
import type { FileTimes } from "./seal.ts";

const FOLLOWERS = ["index", "archive", "cursors", "companion"] as const;
const KINDS = ["chat", ...FOLLOWERS] as const;
type Kind = (typeof KINDS)[number];

/**
 * New contents by kind of file. More than one file must include the companion. `archive` is the
 * newest archive that the companion lists, and `index` is that archive's own companion.
 */
export type Change = Partial<Record<Kind, string | Buffer>>;

export interface StoredFiles {
  chat: Buffer | undefined;
  companion: Buffer | undefined;
  cursors: Buffer | undefined;
  times: FileTimes | undefined;
}

/** The change is in place, but the disk would not promise to keep it. */
export class UnsyncedError extends NbsError {}

const pendingPath = ({ folder, chat }: ChatPaths): string => `${folder}/.${basename(chat)}.pending`;
const nextPath = ({ folder, chat }: ChatPaths, kind: Kind): string => `${folder}/.${basename(chat)}.${kind}.next`;

export function readIfPresent(path: string): Buffer | undefined {
  try {
    // Asking first is quicker than the error that a missing file would throw.
    return exists(path) ? readFileSync(path) : undefined;
  } catch (error) {
    if (exists(path)) throw error;
    return undefined;
  }
}

function setTime(fd: number, time: number): void {
  try {
    // The middle of the millisecond, as the seconds are a float.
    futimesSync(fd, (time + 0.5) / 1000, (time + 0.5) / 1000);
  } catch {
    // Then the seal does not hold, and readers check every line.
  }
}

function writeSynced(path: string, content: string | Buffer, time?: number): void {
  const fd = openSync(path, "w", 0o600);
  try {
    writeFileSync(fd, content);
    if (time !== undefined) setTime(fd, time);
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

function destination(paths: ChatPaths, kind: Kind): string {
  if (kind !== "archive" && kind !== "index") return paths[kind];
  const staged = nextPath(paths, "companion");
  const newest = parseCompanion(readFileSync(staged), staged)?.archives.at(-1);
  if (!newest) throw new NbsError(`${staged} is damaged. Move it aside, and keep ${nextPath(paths, "archive")}.`);
  const archive = archivePath(paths, newest.stamp);
  return kind === "archive" ? archive : companionOf(archive);
}

function rollBack(paths: ChatPaths): void {
  for (const kind of FOLLOWERS) removeFile(nextPath(paths, kind));
  removeFile(pendingPath(paths));
}

function rollForward(paths: ChatPaths, kinds: readonly Kind[]): void {
  for (const kind of kinds) renameSync(nextPath(paths, kind), destination(paths, kind));
}

/** Finishes or drops the change of a writer that was killed. Needs the lock. */
export function recover(paths: ChatPaths): void {
  if (exists(pendingPath(paths))) rollBack(paths);
  else if (exists(nextPath(paths, "companion"))) {
    const staged = FOLLOWERS.filter((kind) => exists(nextPath(paths, kind)));
    rollForward(paths, staged);
  }
}

/** Needs the lock. Any error but `UnsyncedError` means that nothing changed. `chatTime` is for a new chat file's seal. */
export function commit(paths: ChatPaths, change: Change, chatTime?: number): void {
  const [first, ...followers] = KINDS.filter((kind) => change[kind] !== undefined);
  if (first === undefined) return;
  try {
    writeSynced(pendingPath(paths), change[first] ?? "", chatTime);
    for (const kind of followers) writeSynced(nextPath(paths, kind), change[kind] ?? "");
    // Archived messages must have a name on disk before they leave the live file.
    if (change.archive) syncFolder(paths.folder);
    renameSync(pendingPath(paths), destination(paths, first));
  } catch (error) {
    try {
      if (exists(pendingPath(paths))) rollBack(paths);
    } catch {
      // The next writer clears up, and the first error matters more.
    }
    throw error;
  }
  try {
    rollForward(paths, followers);
  } catch (error) {
    warn(`${paths.chat} is saved, and its next writer will tidy up: ${explain(error)}`);
  }
  try {
    syncFolder(paths.folder);
  } catch (cause) {
    throw new UnsyncedError(`Cannot sync ${paths.folder}: ${explain(cause)}`, { cause });
  }
}

function readChat({ chat, companion }: ChatPaths, isStaged: boolean = false): Pick<StoredFiles, "chat" | "times"> {
  const readAt = Date.now();
  // A staged companion is about to be renamed, and so is as new as the chat. Waiting readers often wake just then.
  const recordedAt = isStaged
    ? Number.POSITIVE_INFINITY
    : (statSync(companion, { throwIfNoEntry: false })?.ctimeMs ?? 0);
  const fd = unlessMissing(() => openSync(chat, "r"));
  if (fd === undefined) return { chat: undefined, times: undefined };
  try {
    return { chat: readFileSync(fd), times: { chat: fstatSync(fd), readAt, recordedAt } };
  } finally {
    closeSync(fd);
  }
}

/** For the holder of the lock, after `recover`. */
export function readFiles(paths: ChatPaths): StoredFiles {
  return { ...readChat(paths), companion: readIfPresent(paths.companion), cursors: readIfPresent(paths.cursors) };
}

export function sameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

function companionInForce(paths: ChatPaths): { bytes: Buffer | undefined; isStaged: boolean } {
  const staged = readIfPresent(nextPath(paths, "companion"));
  if (staged && !exists(pendingPath(paths))) return { bytes: staged, isStaged: true };
  return { bytes: readIfPresent(paths.companion), isStaged: false };
}

/** The files as of one moment, without the lock; `undefined` if a writer got in between. */
export function tryReadFiles(paths: ChatPaths): StoredFiles | undefined {
  const before = companionInForce(paths);
  if (before.isStaged && exists(nextPath(paths, "archive"))) return undefined;
  const staged = before.isStaged ? readIfPresent(nextPath(paths, "cursors")) : undefined;
  const files = {
    companion: before.bytes,
    cursors: staged ?? readIfPresent(paths.cursors),
    ...readChat(paths, before.isStaged),
  };
  const after = companionInForce(paths);
  return before.isStaged === after.isStaged && sameBytes(before.bytes, after.bytes) ? files : undefined;
}
