import { accessSync, constants, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import {
  checkSize,
  decodeText,
  encodeText,
  ensureFolder,
  failure,
  isLink,
  NbsError,
  removeFile,
  removeStaleDrafts,
  unlessMissing,
  withLock,
  writeFileAtomic,
} from "@nbs/core";
import type { Key } from "../keys.ts";
import { isSame, showValue, type Value } from "../kinds.ts";
import { removeKey, setKey } from "./edit.ts";
import { type ParsedFile, parseSettings } from "./parse.ts";
import { parseBytes, readBytes } from "./read.ts";

/** Where a write to `path` must land for its links to stay links, also if nothing is there yet. */
export function realTarget(path: string): string {
  const real = unlessMissing(() => realpathSync.native(path));
  if (real !== undefined) return real;
  const folder = realTarget(dirname(path));
  return isLink(path) ? realTarget(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

/** Runs `work` with these files locked. Each lock lies beside the real file, and is gone afterwards. */
export async function withFiles<T>(paths: readonly string[], work: () => T): Promise<T> {
  // Always in one order, so that two opposite moves cannot wait for each other.
  const [first, ...rest] = paths.map(realTarget).sort();
  if (first === undefined) return work();
  const lock = `${first}.lock`;
  ensureFolder(dirname(first));
  if (isLink(lock)) throw new NbsError(`${lock} is a link, and NBS needs that name for a lock. Remove it.`);
  return withLock(lock, () => withFiles(rest, work).finally(() => removeFile(lock)));
}

function editBytes(bytes: Buffer, path: string, key: Key, value: Value | undefined): Buffer {
  const decoded = decodeText(bytes);
  const lineEnd = /\r\n|\n|\r/.exec(decoded.text)?.[0] ?? "\n";
  const lacksLastEnd = /[^\r\n]$/.test(decoded.text);
  // The parser knows LF and CRLF, but not CR alone.
  const inner = lineEnd === "\r" ? "\n" : lineEnd;
  const old = decoded.text.replace(/\r(?!\n)/g, "\n") + (lacksLastEnd ? inner : "");
  const file = parseSettings(old, path);
  const entry = file.entries.get(key.name);
  const stored = Array.isArray(value) && !key.kind.merge ? showValue(value) : value;
  const splices = stored === undefined ? (entry ? removeKey(old, entry) : []) : setKey(old, file, key.name, stored);
  let [text, done] = ["", 0];
  for (const [from, to, added] of splices) {
    text += old.slice(done, from) + added.replaceAll("\n", inner);
    done = to;
  }
  text += old.slice(done);
  if (lacksLastEnd) text = text.replace(/\r?\n$/, "");
  return encodeText({ ...decoded, text: lineEnd === "\r" ? text.replaceAll("\n", "\r") : text });
}

function isFaithful(before: ParsedFile, bytes: Buffer, key: Key, value: Value | undefined): boolean {
  const others = ({ entries }: ParsedFile): unknown =>
    [...entries].filter(([name]) => name !== key.name).map(([name, { raw }]) => [name, raw]);
  try {
    const after = parseBytes(bytes, "");
    const raw = after.entries.get(key.name)?.raw ?? undefined;
    return isSame(others(before), others(after)) && isSame(raw === undefined ? raw : key.kind.parse(raw), value);
  } catch {
    return false;
  }
}

/** Works out a change of one key, or its removal, and gives the step that writes it. Hold the file's lock. */
export function planWrite(path: string, key: Key, value: Value | undefined): () => void {
  const old = readBytes(path) ?? Buffer.alloc(0);
  const before = parseBytes(old, path);
  const bytes = editBytes(old, path, key, value);
  if (bytes.equals(old)) return (): void => {};
  checkSize(bytes, `file ${path}`);
  const entry = before.entries.get(key.name);
  const isShared = [...before.groups].some(
    ([name, { pair }]) => key.name.startsWith(`${name}.`) && pair.srcToken?.value?.type === "alias",
  );
  if (isShared || !isFaithful(before, bytes, key, value)) {
    const place = entry ? `${path}:${entry.line}` : path;
    throw new NbsError(
      `${place}: cannot change ${key.name} alone, as where an anchor shares it. Edit the file by hand.`,
    );
  }
  const target = realTarget(path);
  try {
    // Replacing a file asks only its folder, and would get round a read-only mode.
    unlessMissing(() => accessSync(target, constants.W_OK));
  } catch (error) {
    throw failure(`Cannot write ${target}`, error);
  }
  return (): void => {
    writeFileAtomic(target, bytes);
    removeStaleDrafts(dirname(target));
  };
}
