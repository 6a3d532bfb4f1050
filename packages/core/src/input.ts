import { isUtf8 } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import { errorCode, failure, UsageError } from "./errors.ts";
import { isNullDevice, pauseBriefly } from "./output.ts";
import { MAX_TEXT_BYTES, tooLarge } from "./validate.ts";

/** Reads a descriptor piece by piece until it ends. */
export function* readChunks(fd: number): Generator<Buffer> {
  for (;;) {
    const buffer = Buffer.allocUnsafe(65536);
    let length: number;
    try {
      length = readSync(fd, buffer);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw fd === 0 ? failure("Cannot read stdin", error) : error;
      pauseBriefly();
      continue;
    }
    if (length === 0) return;
    // A short piece is copied, so that keeping it does not keep the whole buffer.
    yield length === buffer.length ? buffer : Buffer.from(buffer.subarray(0, length));
  }
}

/** All that a descriptor holds. Stops reading as soon as the size limit is passed. */
export function readLimited(fd: number, what: string): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of readChunks(fd)) {
    size += chunk.length;
    if (size > MAX_TEXT_BYTES) throw tooLarge(what);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Node puts /dev/null in place of a closed stdin. Unlike a shell's `< /dev/null`, it is open for writing too. */
function isStdinClosed(): boolean {
  if (!isNullDevice(0)) return false;
  try {
    return writeSync(0, "\n") > 0;
  } catch {
    return false;
  }
}

/** A free-text argument, where `-` stands for all of stdin. */
export function textArgument(argument: string, what: string): string {
  if (argument !== "-") return argument;
  const bytes = readLimited(0, what);
  if (bytes.length === 0 && isStdinClosed()) {
    throw new UsageError(`Cannot read the ${what}: stdin is closed. Pipe it in, or give it in place of the -.`);
  }
  if (!isUtf8(bytes)) throw new UsageError(`The ${what} on stdin is not UTF-8 text. Convert it with iconv or base64.`);
  return bytes.toString();
}
