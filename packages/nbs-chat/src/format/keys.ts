// A key makes a send safe to retry. It is the third field of its message's line: `key=`, then the key percent-encoded.
import { UsageError } from "@nbs/core";

const PREFIX = "key=";
const MAX_KEY_BYTES = 1024;

export function checkKey(key: string): void {
  if (key === "") throw new UsageError("The key is empty. Give a text that only this message has, or no key.");
  if (Buffer.byteLength(key) > MAX_KEY_BYTES) {
    throw new UsageError(`The key is too long: the limit is ${MAX_KEY_BYTES} bytes. Use a hash of it.`);
  }
  if (Buffer.from(key).toString() !== key) throw new UsageError("The key is not valid Unicode. Use whole characters.");
}

export function keyField(key: string): string {
  return PREFIX + encodeURIComponent(key);
}

/** Earlier implementations put other things in the third field. */
export function parseKeyField(field: string | undefined): string | undefined {
  try {
    return field?.startsWith(PREFIX) ? decodeURIComponent(field.slice(PREFIX.length)) : undefined;
  } catch {
    return undefined;
  }
}

/** Rules a key out without decoding. Base64 spells a text in one of three ways, by where it starts. */
export function mayHoldKey(encoded: Buffer, key: string): boolean {
  const plain = Buffer.from(`|${keyField(key)}: `);
  return [0, 1, 2].some((start) =>
    encoded.includes(plain.toString("base64", start, plain.length - ((plain.length - start) % 3))),
  );
}
