import { randomHex, UsageError } from "@nbs/core";

const MAX_NAME_LENGTH = 64;

export const isHandle = (text: string): boolean => /^[0-9a-f]{8}$/.test(text);
export const isName = (text: string): boolean => /^[\w.-]{1,64}$/.test(text);

export function newHandle(): string {
  return randomHex(8);
}

/** A refused word, made fit for a one-line message. */
export function printable(word: string): string {
  return word.slice(0, 200).replace(/[^\x20-\x7e]/g, "?");
}

export function checkName(name: string): void {
  if (isName(name)) return;
  throw new UsageError(
    `invalid session name '${printable(name)}': must match [a-zA-Z0-9_.-] and be at most ${MAX_NAME_LENGTH} chars`,
  );
}

/** FNV-1a. Stored names depend on it, so it must not change. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (const byte of Buffer.from(text)) value = Math.imul(value ^ byte, 0x01000193);
  return (value >>> 0).toString(16).padStart(8, "0");
}

/** `<prefix>-<tag>`. Where that is too long or no valid name, as much as fits and a hash of the whole. */
export function sessionName(prefix: string, tag: string): string {
  const whole = `${prefix}-${tag}`;
  if (isName(whole)) return whole;
  return `${whole.replace(/[^\w.-]/g, "_").slice(0, MAX_NAME_LENGTH - 9)}-${hash(whole)}`;
}
