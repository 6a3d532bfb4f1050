import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeText, isFolder, NbsError, unlessMissing } from "@nbs/core";

/** A file's bytes, or `undefined` if it is missing. A pipe or device is refused, as reading it might never end. */
export function readBytes(path: string): Buffer | undefined {
  if (unlessMissing(() => statSync(path))?.isFile() === false) {
    throw new NbsError(`${path} is not a file. Move it aside.`);
  }
  return unlessMissing(() => readFileSync(path));
}

export function readText(path: string): string | undefined {
  const bytes = readBytes(path);
  return bytes && decodeText(bytes).text;
}

export function realPath(path: string): string | undefined {
  return unlessMissing(() => realpathSync.native(path));
}

export function entriesOf(folder: string): Dirent[] {
  return unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** The paths of a folder's entries whose names end so. */
export function filesIn(folder: string, ending: string = ""): string[] {
  return entriesOf(folder).flatMap(({ name }) => (name.endsWith(ending) ? join(folder, name) : []));
}

/** The folder itself, or the one in which it would be made. */
export function nearestFolder(path: string): string {
  return isFolder(path) || path === dirname(path) ? path : nearestFolder(dirname(path));
}
