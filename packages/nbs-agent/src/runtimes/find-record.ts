import { closeSync, openSync } from "node:fs";
import { isRecord, readChunks, unlessMissing } from "@nbs/core";
import type { JsonObject } from "./runtime.ts";

function parse(line: string): JsonObject {
  try {
    const record: unknown = JSON.parse(line);
    return isRecord(record) ? record : {};
  } catch {
    return {};
  }
}

/** Whether a file of JSON lines has such a record. It reads no further than the first, as a transcript may be huge. */
export function hasRecord(path: string, isWanted: (record: JsonObject) => boolean): boolean {
  const fd = unlessMissing(() => openSync(path, "r"));
  if (fd === undefined) return false;
  try {
    let unfinished = "";
    for (const chunk of readChunks(fd)) {
      const lines = chunk.toString().split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      if (lines.some((line) => isWanted(parse(line)))) return true;
    }
    return isWanted(parse(unfinished));
  } finally {
    closeSync(fd);
  }
}
