import { lstatSync } from "node:fs";
import { basename, dirname } from "node:path";
import { createFileAtomic, failure, isFolder, NbsError, removeFile, UsageError, writeFileAtomic } from "@nbs/core";
import { formatChatFile, SYSTEM_WRITER } from "./format/chat-file.ts";
import { formatCompanion, newCompanion } from "./format/companion.ts";
import { withChatLock } from "./store/open.ts";
import { archiveStamps, type ChatPaths, chatPaths } from "./store/paths.ts";

// A file name holds 255 bytes, and the name of an archive's index adds up to 34.
const MAX_NAME_BYTES = 221;

export function alreadyExists(path: string): NbsError {
  return new NbsError(`File already exists: ${path} (use it as it is, or choose another name)`);
}

/** The files of a chat that is yet to be made. Throws if it cannot go there. */
export function vacantPaths(path: string): ChatPaths {
  if (Buffer.byteLength(basename(path)) > MAX_NAME_BYTES) {
    throw new UsageError(`The file name is too long: the limit is ${MAX_NAME_BYTES} bytes. Use a shorter one.`);
  }
  if (!isFolder(dirname(path))) throw new NbsError(`Cannot create ${path}: its folder does not exist. Make it first.`);
  if (lstatSync(path, { throwIfNoEntry: false })) throw alreadyExists(path);
  if (path.endsWith("/")) throw new UsageError(`Cannot create ${path}: that names a folder. Add a file name.`);
  return chatPaths(path);
}

/** Makes an empty chat with a new identity. It inherits nothing from an earlier chat of that name. */
export async function createChat(path: string): Promise<void> {
  try {
    await withChatLock(vacantPaths(path), (): void => {
      const paths = vacantPaths(path);
      // The chat comes last, so that it never stands beside another's cursors.
      removeFile(paths.cursors);
      writeFileAtomic(paths.companion, formatCompanion(newCompanion(archiveStamps(paths))), { mode: 0o600 });
      const content = formatChatFile({ header: { lastWriter: SYSTEM_WRITER, participants: new Map() }, lines: [] });
      if (!createFileAtomic(path, content, { mode: 0o600 })) throw alreadyExists(path);
    });
  } catch (error) {
    throw failure(`Cannot create ${path}`, error);
  }
}
