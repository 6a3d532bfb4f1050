import { closeSync, constants, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { errorCode, MAX_TEXT_BYTES, NbsError, pathExists, tooLarge, withLock } from "@nbs/core";
import { ATOMIC_BYTES, inputRequests, resizeRequest, type Size, slices } from "./control.ts";
import { FILES, sessionFolder } from "./folder.ts";
import { requireSession } from "./session.ts";

const STALL_MS = 10_000;
/** Leaves room for an Enter or paste brackets around text of the largest size. */
const MAX_INPUT_BYTES = MAX_TEXT_BYTES + 64;

function closed(handle: string, cause?: unknown): NbsError {
  return new NbsError(`cannot open input FIFO for session '${handle}'`, { prefix: "nbs-ts: ", cause });
}

/** Writes each packet in one piece. Fails at once if the pipe has no reader. */
async function writePackets(handle: string, file: string, packets: readonly Buffer[]): Promise<void> {
  let fd: number | undefined;
  try {
    fd = openSync(join(sessionFolder(handle), file), constants.O_WRONLY | constants.O_NONBLOCK);
    for (const packet of packets) {
      const started = Date.now();
      while (!tryWrite(fd, packet)) {
        const waited = Date.now() - started;
        if (waited > STALL_MS) {
          throw new NbsError(`Session '${handle}' takes no more input: it is stopped or not reading. Try again later.`);
        }
        await new Promise((resolve) => setTimeout(resolve, Math.min(1 + waited / 4, 100)));
      }
    }
  } catch (error) {
    throw ["ENOENT", "ENXIO", "EPIPE"].includes(errorCode(error) ?? "") ? closed(handle, error) : error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function tryWrite(fd: number, packet: Buffer): boolean {
  try {
    return writeSync(fd, packet) > 0;
  } catch (error) {
    if (errorCode(error) === "EAGAIN") return false;
    throw error;
  }
}

/** Types bytes into a session, unchanged and in one piece. It does not wait for the command to read them. */
export async function sendInput(handle: string, bytes: Uint8Array | string): Promise<void> {
  const input = Buffer.from(bytes);
  if (input.length > MAX_INPUT_BYTES) throw tooLarge("input");
  if (!requireSession(handle).alive) throw closed(handle);
  const folder = sessionFolder(handle);
  if (pathExists(join(folder, FILES.record))) return writePackets(handle, FILES.control, inputRequests(input));
  // The holder of an earlier NBS implementation has only the plain pipe.
  return withLock(join(folder, "input.lock"), () => writePackets(handle, FILES.input, slices(input, ATOMIC_BYTES)));
}

export function resizeSession(handle: string, size: Size): Promise<void> {
  return writePackets(handle, FILES.control, [resizeRequest(size)]);
}
