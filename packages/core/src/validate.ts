import { UsageError } from "./errors.ts";

/** The most that a message, payload, task description, role or settings file may hold. */
export const MAX_TEXT_BYTES: number = 1024 * 1024;
export const MAX_NESTING: number = 64;

export function tooLarge(what: string): UsageError {
  return new UsageError(`The ${what} is too long: the limit is 1 MiB. Keep the bulk in a file and refer to it.`);
}

export function checkSize(text: string | Uint8Array, what: string): void {
  if (Buffer.byteLength(text) > MAX_TEXT_BYTES) throw tooLarge(what);
}

/** A whole number in plain digits within the bounds, else `undefined`. */
export function parseInteger(text: string, min: number = 0, max: number = Number.MAX_SAFE_INTEGER): number | undefined {
  const value = Number(text);
  return /^\d+$/.test(text) && value >= min && value <= max ? value : undefined;
}

/** The value of a `--timeout` flag, in seconds with an optional fraction, as milliseconds. */
export function parseTimeout(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  throw new UsageError(`Invalid --timeout value: ${text}. Give a number of seconds, such as 30 or 0.5.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
