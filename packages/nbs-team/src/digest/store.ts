// A digest is `.nbs/digests/<local time>.md`. Its first line is a comment that says where it ended, so that the next
// can begin there. Other files in that folder, such as those of earlier NBS implementations, are left alone.
import { readFileSync } from "node:fs";
import {
  createFileAtomic,
  ensureStateFolders,
  isRecord,
  listFolder,
  localTime,
  NewerFormatError,
  readableText,
  statePath,
} from "@nbs/core";

const VERSION = 1;
const FOLDER = "digests";
const FIRST_LINE = /^<!-- nbs-digest (\{.*\}) -->/;

export interface DigestEnd {
  until: Date;
  /** A decision's id has only seconds, and can run ahead of the clock. These were told, though not dated earlier. */
  told: string[];
}

function readHeader(path: string): unknown {
  try {
    return JSON.parse(FIRST_LINE.exec(readableText(readFileSync(path)))?.[1] ?? "null");
  } catch {
    // To pass over a digest only makes the next one longer.
    return undefined;
  }
}

function readEnd(path: string): DigestEnd[] {
  const header = readHeader(path);
  if (!isRecord(header)) return [];
  const { schema_version: version, until, told } = header;
  if (Number(version) > VERSION) {
    throw new NewerFormatError(
      `${path} has schema_version ${version}, and this NBS knows up to ${VERSION}. Update NBS.`,
    );
  }
  return [{ until: new Date(String(until)), told: Array.isArray(told) ? told.map(String) : [] }];
}

/** One from the future, after the clock was set back, would hide what happens until then. */
export function lastDigestEnd(root: string, now: Date): DigestEnd | undefined {
  return listFolder(statePath(root, FOLDER))
    .filter((name) => name.endsWith(".md"))
    .flatMap((name) => readEnd(statePath(root, FOLDER, name)))
    .filter(({ until }) => until <= now)
    .sort((one, other) => one.until.getTime() - other.until.getTime())
    .at(-1);
}

/** Gives the path of the new file. It is private, as the histories are: it quotes agents' commands. */
export function storeDigest(root: string, end: DigestEnd, markdown: string): string {
  const header = JSON.stringify({ schema_version: VERSION, ...end }).replaceAll(">", "\\u003e");
  const stamp = localTime("YYYY-MM-DD-hhmmss", end.until);
  ensureStateFolders(root, FOLDER);
  for (let copy = 1; ; copy++) {
    const path = statePath(root, FOLDER, `${stamp}${copy === 1 ? "" : `_${copy}`}.md`);
    if (createFileAtomic(path, `<!-- nbs-digest ${header} -->\n${markdown}`, { mode: 0o600 })) return path;
  }
}
