import { readFileSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { failure, readableText, statePath, unlessMissing, writeFileAtomic } from "@nbs/core";
import { type ArchivedLog, type LogHeader, newLogText } from "./log-format.ts";
import { headerField } from "./outline.ts";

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
  return bytes && readableText(bytes).replace(/\r\n?/g, "\n");
}

/** Writes an empty log, which links to `previous` if there is one. */
export function createLog(path: string, header: LogHeader, previous?: ArchivedLog): void {
  writeFileAtomic(path, newLogText(header, previous));
}

export function isWellFormedLog(path: string): boolean {
  const text = readLogText(path) ?? "";
  return ["Project", "Decision count"].every((field) => headerField(text, field) !== undefined);
}
