// One client. Whoever sends to it waits for room before reading more from disk, so a slow client costs one frame for each
// of its sources and delays nobody. Its own frames are taken one at a time, and are left unread while too many wait.
import { setMaxListeners } from "node:events";
import { explain } from "@nbs/core";
import type { WebSocket } from "ws";
import { type FeedFrame, HEARTBEAT_MS, type SessionFrame } from "../../api/frames.ts";

export const CLOSE = { normal: 1000, goingAway: 1001, failed: 1011 } as const;

const STALL_MS = 30_000;
const UNSENT_BYTES = 256 * 1024;
const WAITING_BYTES = 1024 * 1024;
/** What a waiting frame costs beside its text, so that empty ones count too. */
const FRAME_COST = 1024;

type Frame = SessionFrame | FeedFrame;

/** A frame for many clients is made into bytes once. */
export const serialise = (frame: Frame): Buffer => Buffer.from(JSON.stringify(frame));

export class Peer {
  private readonly ending = new AbortController();
  /** Ends all work for this client. */
  readonly signal: AbortSignal = this.ending.signal;
  readonly closed: Promise<void>;
  private readonly socket: WebSocket;
  private readonly heartbeat: NodeJS.Timeout;
  private hasAnswered = true;

  constructor(socket: WebSocket) {
    this.socket = socket;
    setMaxListeners(0, this.signal);
    this.heartbeat = setTimeout(() => this.beat(), HEARTBEAT_MS);
    const pings = setInterval(() => this.ping(), HEARTBEAT_MS);
    // The library closes the socket after a breach of the protocol, with the code that names it.
    socket.on("error", () => this.ending.abort());
    socket.on("pong", (): void => {
      this.hasAnswered = true;
    });
    socket.on("ping", (data: Buffer): void => {
      if (socket.bufferedAmount <= UNSENT_BYTES) socket.pong(data);
    });
    this.closed = new Promise((resolve): void => {
      socket.once("close", (): void => {
        this.ending.abort();
        clearTimeout(this.heartbeat);
        clearInterval(pings);
        resolve();
      });
    });
  }

  /** Queues the frame at once, so frames keep the order of the calls. Resolves when there is room for more. */
  async send(frame: Frame | Buffer): Promise<void> {
    if (this.signal.aborted) return;
    this.heartbeat.refresh();
    const bytes = Buffer.isBuffer(frame) ? frame : serialise(frame);
    const written = new Promise((resolve) => this.socket.send(bytes, { binary: false }, resolve));
    if (this.socket.bufferedAmount <= UNSENT_BYTES) return;
    const stall = setTimeout(() => this.drop(), STALL_MS);
    await written;
    clearTimeout(stall);
    // It reads, and a ping may still be on its way behind all this.
    this.hasAnswered = true;
  }

  /** Gives `take` each frame in order. What it throws goes back as an `error` frame. */
  listen(take: (text: string) => Promise<void>): void {
    let queue = Promise.resolve();
    let waiting = 0;
    let isAbandoned = false;
    this.socket.on("message", (data: Buffer, isBinary: boolean): void => {
      const cost = data.length + FRAME_COST;
      waiting += cost;
      if (waiting > WAITING_BYTES) this.socket.pause();
      queue = queue.then(async (): Promise<void> => {
        try {
          if (isBinary) throw new Error("A binary frame was sent. Send one JSON object in a text frame.");
          if (!isAbandoned) await take(data.toString());
        } catch (error) {
          // What a client typed before it left still goes in, unless that has begun to fail.
          isAbandoned = this.signal.aborted;
          await this.send({ type: "error", error: explain(error) });
        }
        waiting -= cost;
        if (waiting <= WAITING_BYTES && this.socket.isPaused) this.socket.resume();
      });
    });
  }

  /** Closes after all that has been sent. */
  close(code: number): void {
    this.ending.abort();
    this.socket.close(code);
  }

  fail(error: unknown): void {
    void this.send({ type: "error", error: explain(error) });
    this.close(CLOSE.failed);
  }

  drop(): void {
    this.ending.abort();
    this.socket.terminate();
  }

  private beat(): void {
    void this.send({ type: "heartbeat" });
  }

  private ping(): void {
    if (this.hasAnswered) this.socket.ping();
    else this.drop();
    this.hasAnswered = false;
  }
}
