import { basename, dirname, join } from "node:path";
import { listFolder, pathExists, utcTime } from "@nbs/core";

const ARCHIVE = /^(.*)-(?:archive-(\d{8}-\d{6})|(\d{8}-\d{6})-archive)\.md$/s;

/** `dev-log`, for `dev-log.md` and each of its archives. */
export function stemOf(path: string): string {
  return ARCHIVE.exec(basename(path))?.[1] ?? basename(path, ".md");
}

/** The time in an archive's name, as text that sorts. Empty for any other file. */
export function stampOf(path: string): string {
  const [, , local, utc] = ARCHIVE.exec(basename(path)) ?? [];
  return local ?? utc ?? "";
}

/** In the order in which an archive moves, so that one being moved is seen in either. */
const archiveFolders = (log: string): string[] => [dirname(log), join(dirname(log), "archive")];

export function listArchives(log: string): string[] {
  return archiveFolders(log).flatMap((folder) =>
    listFolder(folder)
      .filter((name) => stampOf(name) !== "" && stemOf(name) === basename(log, ".md"))
      .map((name) => join(folder, name)),
  );
}

/** A name for the log's oldest entries. A clash takes the next second. */
export function freeArchiveName(log: string): string {
  for (let time = Date.now(); ; time += 1000) {
    const stamp = utcTime(new Date(time)).replace(/[-:Z]/g, "").replace("T", "-");
    const name = `${basename(log, ".md")}-${stamp}-archive.md`;
    if (!archiveFolders(log).some((folder) => pathExists(join(folder, name)))) return name;
  }
}
