import { readFileSync } from "node:fs";
import { readableText, statePath, unlessMissing, writeFileAtomic } from "@nbs/core";
import { type ArchivedLog, headerField, type LogHeader, newLogText } from "./log-format.ts";

export function decisionLogPath(root: string, chat: string): string {
  return statePath(root, "scribe", `${chat}-log.md`);
}

export function readLogText(path: string): string | undefined {
  const bytes = unlessMissing(() => readFileSync(path));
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
