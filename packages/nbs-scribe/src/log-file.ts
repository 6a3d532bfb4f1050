import { readFileSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText, failure, readableText, statePath, unlessMissing, writeFileAtomic } from "@nbs/core";
import { type ArchivedLog, type LogHeader, newLogText } from "./log-format.ts";
import { headerField } from "./outline.ts";

/** What Windows means by the bytes from 0x80, which in Latin-1 are control codes. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

export function decisionLogPath(root: string, chat: string): string {
  return statePath(root, "scribe", `${chat}-log.md`);
}

/** Where a log really is: a write must not replace a link, and all its names must share one lock. */
export function realLogPath(path: string): string {
  return unlessMissing(() => realpathSync.native(path)) ?? resolve(path);
}

export function readLogBytes(path: string): Buffer | undefined {
  try {
    return unlessMissing(() => readFileSync(path));
  } catch (error) {
    throw failure(`Cannot read ${path}`, error);
  }
}

export function readLogText(path: string): string | undefined {
  const bytes = readLogBytes(path);
  if (!bytes) return undefined;
  const text = readableText(bytes).replace(/\r\n?/g, "\n");
  if (decodeText(bytes).encoding !== "latin1") return text;
  return text.replace(/[\x80-\x9f]/g, (code: string): string => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
}

/** Writes an empty log, which links to `previous` if there is one. */
export function createLog(path: string, header: LogHeader, previous?: ArchivedLog): void {
  writeFileAtomic(path, newLogText(header, previous));
}

export function isWellFormedLog(path: string): boolean {
  const text = readLogText(path) ?? "";
  return ["Project", "Decision count"].every((field) => headerField(text, field) !== undefined);
}
