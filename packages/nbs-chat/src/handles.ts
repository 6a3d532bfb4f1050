import { UsageError } from "@nbs/core";
import { MAX_HANDLE_BYTES } from "./format/lines.ts";

export const WARNING_HANDLE: string = "[MEDIC-WARNING]";
export const ERROR_HANDLE: string = "[SIDECAR-ERROR]";

/** Each of these would break the header, a message's line or the cursors file. */
const SEPARATOR = /[|,(=\0-\x1f\x7f-\x9f]|: |^#|^\s|\s$/;
const FIX = "Use letters, digits, '-' and '_'.";

function reserved(handle: string, character: string): UsageError {
  const shown = (text: string): string => JSON.stringify(text).slice(1, -1);
  return new UsageError(`handle '${shown(handle)}' contains reserved character '${shown(character)}'. ${FIX}`);
}

/** Checks a handle that is to have a cursor. */
export function checkReaderHandle(handle: string): void {
  if (handle === "") throw new UsageError(`The handle is empty. ${FIX}`);
  if (Buffer.byteLength(handle) > MAX_HANDLE_BYTES) {
    throw new UsageError(`The handle is too long: the limit is ${MAX_HANDLE_BYTES} bytes. Use a shorter one.`);
  }
  const [separator] = SEPARATOR.exec(handle) ?? [];
  if (separator !== undefined) throw reserved(handle, separator);
}

/** Checks a handle that is to send or join. Brackets are kept for NBS's own notices. */
export function checkHandle(handle: string): void {
  if (handle.includes("[")) throw reserved(handle, "[");
  checkReaderHandle(handle);
}
