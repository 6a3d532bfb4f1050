// Reading a session's log in bounded memory.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { dirname } from "node:path";
import { changes, unlessMissing, type WatchOptions } from "@nbs/core";
import { isAlive, type SessionInfo } from "./session.ts";

const CHUNK_BYTES = 256 * 1024;

/** An open log. It stays readable when a kill removes the file; one that is missing reads as empty. */
export class Log {
  private readonly fd: number | undefined;

  constructor(path: string) {
    this.fd = unlessMissing(() => openSync(path, "r"));
  }

  size(): number {
    return this.fd === undefined ? 0 : fstatSync(this.fd).size;
  }

  read(from: number, to: number): Buffer {
    if (this.fd === undefined || to <= from) return Buffer.alloc(0);
    const buffer = Buffer.allocUnsafe(to - from);
    return buffer.subarray(0, readSync(this.fd, buffer, 0, buffer.length, from));
  }

  /** By default up to the present end, so that a command that never stops printing cannot keep a reader. */
  *chunks(from: number, to: number = this.size()): Generator<Buffer> {
    for (let at = from; at < to; at += CHUNK_BYTES) yield this.read(at, Math.min(at + CHUNK_BYTES, to));
  }

  /** Where the last `count` lines before `end` begin. An unfinished line counts as one. */
  startOfLastLines(count: number, end: number = this.size()): number {
    let left = count;
    for (let to = end - 1; to > 0; to -= CHUNK_BYTES) {
      const from = Math.max(0, to - CHUNK_BYTES);
      const chunk = this.read(from, to);
      for (let at = chunk.length - 1; at >= 0; at--) if (chunk[at] === 0x0a && --left === 0) return from + at + 1;
    }
    return 0;
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
  }
}

export async function withLog<T>(session: SessionInfo, work: (log: Log) => T | Promise<T>): Promise<T> {
  const log = new Log(session.logPath);
  try {
    return await work(log);
  } finally {
    log.close();
  }
}

/** Yields at once and whenever a session's files change. The last turn comes after its end, so sees all output. */
export async function* activity(
  session: Pick<SessionInfo, "handle" | "logPath">,
  options: Pick<WatchOptions, "timeoutMs" | "recheckMs" | "signal" | "filter"> = {},
): AsyncGenerator<void> {
  // The log is named too, as a folder's watcher on macOS is slow to tell of appends.
  for await (const _ of changes({ paths: [dirname(session.logPath), session.logPath], ...options })) {
    const alive = isAlive(session.handle);
    yield;
    if (!alive) return;
  }
}
