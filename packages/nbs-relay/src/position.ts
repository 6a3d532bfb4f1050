// A position says how far a duty has come. It is written a moment after it moves, not on each step: one that lags
// only makes the duty repeat work, and every receiver takes repeats.
import { dirname } from "node:path";
import { ensureFolder, explain, type RecordFormat, readRecord, warn, writeRecord } from "@nbs/core";
import type { ZodType } from "zod";

export interface Position<T> {
  /** As it was on disk at the start. */
  stored: T | undefined;
  /** Writes what `current` gives, within a second. */
  saveSoon(current: () => T): void;
  /** Writes at once what is still to be written. */
  flush(): void;
}

const DELAY_MS = 1000;

export function positionFormat<T>(schema: ZodType<T>): RecordFormat<T> {
  return { version: 1, parse: (fields): T | undefined => schema.safeParse(fields).data };
}

export function openPosition<T extends object>(path: string, schema: ZodType<T>, onSaved?: () => void): Position<T> {
  const format = positionFormat(schema);
  let unsaved: (() => T) | undefined;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    if (!unsaved) return;
    try {
      writeRecord(path, format, unsaved());
      unsaved = undefined;
      onSaved?.();
    } catch (error) {
      warn(`cannot save ${path}: ${explain(error)}`);
    }
  };
  ensureFolder(dirname(path));
  return {
    stored: readRecord(path, format),
    saveSoon(current: () => T): void {
      unsaved = current;
      timer ??= setTimeout(flush, DELAY_MS);
    },
    flush,
  };
}
