// A record is a JSON file of NBS's own, with a `schema_version`.
import { readFileSync } from "node:fs";
import { NbsError, unlessMissing, withPath } from "./errors.ts";
import { type WriteOptions, writeFileAtomic } from "./files.ts";
import { warn } from "./output.ts";
import { decodeText } from "./text.ts";
import { isRecord } from "./validate.ts";

export interface RecordFormat<T> {
  version: number;
  /** Checks the fields, and gives `undefined` if they are not this format's. */
  parse(fields: Record<string, unknown>): T | undefined;
}

export class NewerFormatError extends NbsError {}

function readIfThere(path: string): Buffer | undefined {
  try {
    return unlessMissing(() => readFileSync(path));
  } catch (error) {
    throw withPath(error, path);
  }
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(decodeText(bytes).text);
  } catch {
    return undefined;
  }
}

/** Reads a record. A missing one gives `undefined`; so does a damaged one, after a warning. A newer one is refused. */
export function readRecord<T>(path: string, format: RecordFormat<T>): T | undefined {
  const bytes = readIfThere(path);
  if (bytes === undefined) return undefined;
  const fields = parseJson(bytes);
  if (isRecord(fields) && typeof fields.schema_version === "number" && fields.schema_version > format.version) {
    throw new NewerFormatError(
      `${path} has schema_version ${fields.schema_version}, and this NBS knows up to ${format.version}. Update NBS.`,
    );
  }
  const record = isRecord(fields) ? format.parse(fields) : undefined;
  if (record === undefined) warn(`skipping damaged file: ${path}`);
  return record;
}

export function formatRecord<T extends object>(format: RecordFormat<T>, record: T): string {
  // First in the file, and not overridden by the version that an older record was read with.
  const version = { schema_version: format.version };
  return `${JSON.stringify({ ...version, ...record, ...version }, null, 2)}\n`;
}

export function writeRecord<T extends object>(
  path: string,
  format: RecordFormat<T>,
  record: T,
  options: WriteOptions = { mode: 0o600 },
): void {
  writeFileAtomic(path, formatRecord(format, record), options);
}
