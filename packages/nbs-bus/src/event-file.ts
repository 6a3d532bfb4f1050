import { closeSync, constants, fstatSync, openSync, readFileSync, readvSync } from "node:fs";
import { errorCode, MAX_TEXT_BYTES, NbsError } from "@nbs/core";
import { type EventHeader, parseEvent, parseUsualHeader } from "./event-text.ts";

/** A payload of nothing but line ends triples in size when it is indented. */
const MAX_FILE_BYTES = 3 * MAX_TEXT_BYTES + 4096;
/** Holds the longest header. Shared, as a scan reads thousands of them. */
const start = Buffer.allocUnsafe(768);
const intoStart: readonly Buffer[] = [start];
/** Non-blocking, so that a named pipe cannot hang a reader. */
const READ_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK;

/** Gives `undefined` if nothing is there, or only a folder, a pipe or a socket. */
function withOpenFile<T>(path: string, read: (fd: number) => T): T | undefined {
  let fd: number | undefined;
  try {
    fd = openSync(path, READ_FLAGS);
    return read(fd);
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR", "ESPIPE", "ENXIO"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function readWhole(fd: number): Buffer | undefined {
  const stats = fstatSync(fd);
  if (!stats.isFile()) return undefined;
  if (stats.size > MAX_FILE_BYTES) throw new NbsError("it is larger than any event can be. Move it out of the bus.");
  return readFileSync(fd);
}

export function readEventFile(path: string): Buffer | undefined {
  return withOpenFile(path, readWhole);
}

export function notAnEvent(): NbsError {
  return new NbsError("it lacks a source, type or priority line. Mend it, or clear it with 'nbs-bus ack'.");
}

function headerOf(fd: number): EventHeader | undefined {
  // `readSync` spends longer on checking its arguments than `readvSync` does.
  const usual = parseUsualHeader(start.toString("latin1", 0, readvSync(fd, intoStart, 0)));
  if (usual) return usual;
  const bytes = readWhole(fd);
  const content = bytes && parseEvent(bytes);
  if (bytes && !content) throw notAnEvent();
  return content;
}

/** Reads only the start of a usual file, so that a scan costs the same whatever the payloads are. */
export function readHeader(path: string): EventHeader | undefined {
  return withOpenFile(path, headerOf);
}
