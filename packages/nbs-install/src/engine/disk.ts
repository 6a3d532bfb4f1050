// What is at a path now, and whether it can be replaced without harm.
import { createHash } from "node:crypto";
import { accessSync, constants, readFileSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import {
  type DecodedText,
  decodeText,
  encodeText,
  failure,
  isFolder,
  isLink,
  NbsError,
  unlessMissing,
} from "@nbs/core";
import { isTaken } from "./links.ts";

export interface Found {
  bytes: Buffer;
  stats: Stats;
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function readFound(path: string): Found | undefined {
  const stats = unlessMissing(() => statSync(path));
  if (!stats) return undefined;
  if (!stats.isFile()) throw new NbsError(`${path} is not a plain file. Move it aside.`);
  return { bytes: readFileSync(path), stats };
}

/** The hash of a file's bytes, or null where there is no file. */
export function hashOf(bytes: Buffer | undefined): string | null {
  return bytes ? sha256(bytes) : null;
}

export function decodeFound(path: string, found: Found | undefined): DecodedText {
  const bytes = found?.bytes ?? Buffer.alloc(0);
  const decoded = decodeText(bytes);
  if (encodeText(decoded).equals(bytes)) return decoded;
  throw new NbsError(`${path} is not whole ${decoded.encoding} text, so an edit would lose bytes. Save it as UTF-8.`);
}

function checkAccess(path: string): void {
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw failure(`Cannot write ${path}`, error);
  }
}

/** The folders that a write to `path` must make first, outermost first. Throws if the write cannot succeed. */
export function missingFolders(path: string, real: string): string[] {
  const missing: string[] = [];
  let folder = dirname(path);
  for (; !isTaken(folder); folder = dirname(folder)) missing.unshift(folder);
  if (!isFolder(folder)) {
    const what = isLink(folder) ? "a link that leads to no folder" : "a file";
    throw new NbsError(`${folder} is ${what}, and a folder is needed there. Move it aside.`);
  }
  if (missing.length === 0 && !isFolder(dirname(real))) {
    throw new NbsError(`${path} is a link into ${dirname(real)}, which is missing. Make that folder.`);
  }
  checkAccess(missing.length > 0 ? folder : dirname(real));
  return missing;
}

/** Replacing a file asks only its folder, and would get round a read-only mode. */
export function checkWritable(path: string, { stats }: Found): void {
  if ((stats.mode & 0o222) === 0) throw new NbsError(`${path} is read-only. Allow the change with chmod u+w.`);
  checkAccess(path);
}

export function checkSingleName(path: string, { stats }: Found): void {
  if (stats.nlink === 1) return;
  throw new NbsError(`${path} has a hard link, which a safe edit would break. Make the other name a symbolic link.`);
}
