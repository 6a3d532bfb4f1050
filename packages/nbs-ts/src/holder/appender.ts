// A file that is only appended to, and whose failure never ends the session. What a full disk
// refuses waits in memory; past a limit, output is dropped and a line in its place says how much.
import { fsyncSync, openSync, writeSync } from "node:fs";

const BACKLOG_BYTES = 4 * 1024 * 1024;
const RETRY_MS = 1000;

export class Appender {
  /** Bytes appended since it was opened, counting those that still wait. */
  length = 0;
  private readonly fd: number;
  private backlog: Buffer[] = [];
  private backlogBytes = 0;
  private dropped = 0;
  private retry: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.fd = openSync(path, "a", 0o600);
  }

  append(bytes: Buffer): void {
    if (this.dropped > 0 || this.backlogBytes >= BACKLOG_BYTES) {
      this.dropped += bytes.length;
      return;
    }
    this.length += bytes.length;
    const written = this.backlog.length === 0 ? this.write(bytes) : 0;
    if (written === bytes.length) return;
    this.backlog.push(Buffer.from(bytes.subarray(written)));
    this.backlogBytes += bytes.length - written;
    this.retry ??= setInterval(() => this.flush(), RETRY_MS);
  }

  /** A last try at what waits, and a sync. */
  finish(): void {
    this.flush();
    try {
      fsyncSync(this.fd);
    } catch {
      // The exit must be recorded all the same.
    }
  }

  private flush(): void {
    for (const [index, bytes] of this.backlog.entries()) {
      const written = this.write(bytes);
      this.backlogBytes -= written;
      if (written === bytes.length) continue;
      this.backlog = [bytes.subarray(written), ...this.backlog.slice(index + 1)];
      return;
    }
    const { dropped } = this;
    clearInterval(this.retry);
    this.retry = undefined;
    this.backlog = [];
    this.dropped = 0;
    if (dropped > 0) this.append(Buffer.from(`\r\n[nbs-ts: ${dropped} bytes lost: the log could not be written]\r\n`));
  }

  private write(bytes: Buffer): number {
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(this.fd, bytes, written);
    } catch {
      // The caller keeps the rest.
    }
    return written;
  }
}
