// Compaction moves long logs, and the archives beside them, into `scribe/archive/`.
import { existsSync, lstatSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { ensureFolder, listFolder, localTime, NbsError, syncFolder, withLock } from "@nbs/core";
import { readLogText } from "./log-file.ts";
import { type ArchivedLog, COMPACTION_THRESHOLD } from "./log-format.ts";
import { headerField, outline } from "./outline.ts";

export interface ArchiveMove extends ArchivedLog {
  from: string;
}

const ARCHIVE_NAME = /-log-(archive-\d{8}-\d{6}|\d{8}-\d{6}-archive)\.md$/;

/** A clash takes the next second, so that the name keeps its form and its order. */
function freeArchivePath(folder: string, name: string): string {
  const log = name.replace(ARCHIVE_NAME, "-log.md").slice(0, -".md".length);
  let path = ARCHIVE_NAME.test(name) ? join(folder, name) : undefined;
  for (let time = Date.now(); path === undefined || existsSync(path); time += 1000) {
    path = join(folder, `${log}-archive-${localTime("YYYYMMDD-hhmmss", new Date(time))}.md`);
  }
  return path;
}

/** What in a scribe folder is to be archived. With `force` that is every log that has an entry. */
export function planCompaction(folder: string, force: boolean): ArchiveMove[] {
  return listFolder(folder).flatMap((name: string): ArchiveMove[] => {
    const from = join(folder, name);
    const isArchive = ARCHIVE_NAME.test(name);
    if (!(isArchive || name.endsWith("-log.md")) || !lstatSync(from).isFile()) return [];
    const text = readLogText(from) ?? "";
    const entries = outline(text).entries.length;
    if (!isArchive && entries <= (force ? 0 : COMPACTION_THRESHOLD)) return [];
    const header = { project: headerField(text, "Project"), chat: headerField(text, "Chat") };
    return [{ from, path: freeArchivePath(join(folder, "archive"), name), entries, header }];
  });
}

export async function archiveLog({ from, path }: ArchiveMove): Promise<void> {
  ensureFolder(dirname(path));
  await withLock(`${from}.lock`, (): void => {
    if (existsSync(path)) throw new NbsError(`Cannot archive ${from}: ${path} has just appeared. Try again.`);
    renameSync(from, path);
    syncFolder(dirname(path));
    syncFolder(dirname(from));
  });
}
