// Input on its way to the terminal. It never blocks, so output flows while a command is not reading.
import type { Socket } from "node:net";
import type { Pty } from "./pty.ts";

/** Past this, the pipes are left unread and their writers wait. */
const QUEUE_BYTES = 8 * 1024 * 1024;
const LONGEST_PAUSE_MS = 250;

export class Keyboard {
  private readonly queue: Buffer[] = [];
  private queuedBytes = 0;
  private retry: NodeJS.Timeout | undefined;
  private readonly pty: Pty;
  private readonly sources: readonly Socket[];

  constructor(pty: Pty, sources: readonly Socket[]) {
    this.pty = pty;
    this.sources = sources;
  }

  type(bytes: Buffer): void {
    this.queue.push(bytes);
    this.queuedBytes += bytes.length;
    if (this.queuedBytes > QUEUE_BYTES) for (const source of this.sources) source.pause();
    if (!this.retry) this.flush(1);
  }

  // Node cannot wait for a terminal to become writable, so this retries, ever more slowly while nothing moves.
  private flush(pauseMs: number): void {
    const before = this.queuedBytes;
    for (let bytes = this.queue[0]; bytes; bytes = this.queue[0]) {
      const written = this.pty.write(bytes);
      if (written === 0 && bytes.length > 0) break;
      this.queuedBytes -= written;
      if (written === bytes.length) this.queue.shift();
      else this.queue[0] = bytes.subarray(written);
    }
    if (this.queuedBytes <= QUEUE_BYTES) for (const source of this.sources) source.resume();
    const next = this.queuedBytes < before ? 1 : Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
    this.retry = this.queue.length > 0 ? setTimeout(() => this.flush(next), next) : undefined;
  }
}
