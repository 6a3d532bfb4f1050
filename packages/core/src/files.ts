// Every write goes aside, is synced, is renamed or linked into place, and then its folder is synced.
// A reader sees the old file or the new one, and a write that returned survives a power cut.
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { errorCode, failure, unlessMissing, withPath } from "./errors.ts";

export type FileContent = string | Uint8Array | readonly Uint8Array[];

export interface WriteOptions {
  /** The exact mode. The default is 0666 less the umask. */
  mode?: number;
}

const DRAFT_NAME = /^\.tmp-\d+-\d+(\.|$)/;
const STALE_DRAFT_MS = 3_600_000;
const NO_HARD_LINKS = ["EPERM", "ENOTSUP", "ENOSYS"];
let lastMicroseconds = 0;

/** Unix time in microseconds, higher at each call within this process. */
export function risingMicroseconds(): number {
  lastMicroseconds = Math.max(lastMicroseconds + 1, Date.now() * 1000);
  return lastMicroseconds;
}

export function syncFolder(folder: string): void {
  const fd = openSync(folder, "r");
  try {
    fsyncSync(fd);
  } catch (error) {
    // Some network and FUSE file systems cannot sync a folder at all.
    if (errorCode(error) !== "EINVAL" && errorCode(error) !== "ENOTSUP") throw error;
  } finally {
    closeSync(fd);
  }
}

// Not `recursive: true`, which spins for ever where an existing parent answers ENOENT, as /proc does.
function makeFolder(folder: string, mode: number | undefined): void {
  if (unlessMissing(() => statSync(folder))?.isDirectory()) return;
  makeFolder(dirname(folder), mode);
  try {
    mkdirSync(folder, mode);
  } catch (error) {
    // Another process may have just made it.
    if (!unlessMissing(() => statSync(folder))?.isDirectory()) throw error;
  }
  syncFolder(dirname(folder));
}

/** Makes a folder and any missing parents, durably. */
export function ensureFolder(folder: string, mode?: number): void {
  try {
    makeFolder(resolve(folder), mode);
  } catch (error) {
    throw failure("Cannot create a folder", error);
  }
}

/** Removes a file, and says whether it was there. */
export function removeFile(path: string): boolean {
  return unlessMissing(() => unlinkSync(path) ?? true) ?? false;
}

/** Removes a file, or a folder with all in it, even while a late process still tries to take a lock there. */
export function removeTree(path: string, triesLeft: number = 5): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    if (errorCode(error) !== "ENOTEMPTY" || triesLeft === 0) throw error;
    removeTree(path, triesLeft - 1);
  }
}

/** Removes a draft if it can. One that stays is cleared later by `removeStaleDrafts`. */
export function discardDraft(draft: string): void {
  try {
    unlinkSync(draft);
  } catch {
    // The error that led here matters more.
  }
}

/** Writes and syncs a new file with a temporary name in `folder`, and returns its path. */
export function writeDraft(folder: string, content: FileContent, { mode }: WriteOptions = {}): string {
  const draft = join(folder, `.tmp-${risingMicroseconds()}-${process.pid}`);
  let fd: number;
  try {
    fd = openSync(draft, "wx", mode);
  } catch (error) {
    // Processes in different containers, and threads, can share a pid.
    if (errorCode(error) === "EEXIST") return writeDraft(folder, content, { mode });
    throw withPath(error, folder);
  }
  try {
    try {
      if (mode !== undefined) fchmodSync(fd, mode);
      const parts = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
      for (const part of parts) writeFileSync(fd, part);
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    discardDraft(draft);
    throw error;
  }
  return draft;
}

/** Gives a draft its name, unless that is taken. The draft is gone either way. The caller syncs the folder. */
export function placeDraft(draft: string, path: string): boolean {
  try {
    linkSync(draft, path);
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    if (!NO_HARD_LINKS.includes(errorCode(error) ?? "")) throw withPath(error, path);
    // Without hard links, as on FAT and some shared folders, the test and the move are two steps.
    if (lstatSync(path, { throwIfNoEntry: false })) return false;
    renameSync(draft, path);
    return true;
  } finally {
    discardDraft(draft);
  }
}

/** Creates or replaces a file. A replaced one keeps its mode, unless another is given. */
export function writeFileAtomic(path: string, content: FileContent, options: WriteOptions = {}): void {
  let draft: string | undefined;
  try {
    const old = unlessMissing(() => statSync(path));
    draft = writeDraft(dirname(path), content, {
      mode: options.mode ?? (old?.isFile() ? old.mode & 0o777 : undefined),
    });
    renameSync(draft, path);
    syncFolder(dirname(path));
  } catch (error) {
    if (draft) discardDraft(draft);
    throw failure(`Cannot write ${path}`, draft ? withPath(error, path) : error);
  }
}

/** Creates a file, whole or not at all. Returns false, and changes nothing, if the name is taken. */
export function createFileAtomic(path: string, content: FileContent, options: WriteOptions = {}): boolean {
  try {
    if (!placeDraft(writeDraft(dirname(path), content, options), path)) return false;
    syncFolder(dirname(path));
    return true;
  } catch (error) {
    throw failure(`Cannot create ${path}`, error);
  }
}

/** The names in a folder; none if it does not exist. */
export function listFolder(folder: string): string[] {
  return unlessMissing(() => readdirSync(folder)) ?? [];
}

export function isLink(path: string): boolean {
  return unlessMissing(() => lstatSync(path))?.isSymbolicLink() ?? false;
}

/** Whether a file is what a killed writer left over an hour ago. */
export function isStaleDraft(folder: string, name: string): boolean {
  if (!DRAFT_NAME.test(name)) return false;
  const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
  return stats?.isFile() === true && Date.now() - stats.mtimeMs > STALE_DRAFT_MS;
}

/** Clears what killed writers left in a folder over an hour ago. Pass `names` if it was just listed. */
export function removeStaleDrafts(folder: string, names: readonly string[] = listFolder(folder)): void {
  for (const name of names) if (isStaleDraft(folder, name)) discardDraft(join(folder, name));
}
