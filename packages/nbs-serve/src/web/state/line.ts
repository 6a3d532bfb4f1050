import type { HEARTBEAT_MS } from "../../api/frames.ts";
import { reasonOf } from "../text.ts";

const HEARTBEAT: typeof HEARTBEAT_MS = 30_000;
const RETRY_MS = { first: 250, longest: 5000 };

interface LineEnds<Frame> {
  /** It asks the server something over HTTP first, as a browser never learns why a socket was refused. */
  open(): Promise<WebSocket>;
  onFrame(frame: Frame): void;
  onDown(reason: string | undefined): void;
}

/** A WebSocket that comes back after it closes or falls silent. */
export class Line<Frame extends { type: string }> {
  private socket: WebSocket | undefined;
  private timer: number | undefined;
  private attempt: number = 0;
  private retryMs: number = RETRY_MS.first;

  constructor(private readonly ends: LineEnds<Frame>) {}

  async connect(): Promise<void> {
    this.close();
    const { attempt } = this;
    try {
      const socket = await this.ends.open();
      if (attempt === this.attempt) this.listen(socket);
      else socket.close();
    } catch (error) {
      if (attempt === this.attempt) this.lose(reasonOf(error));
    }
  }

  send(command: object): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(command));
  }

  close(): void {
    this.attempt++;
    clearTimeout(this.timer);
    if (this.socket) Object.assign(this.socket, { onmessage: null, onclose: null }).close();
    this.socket = undefined;
  }

  private listen(socket: WebSocket): void {
    const opened = Date.now();
    this.socket = socket;
    this.expectFrame();
    socket.onmessage = ({ data }): void => {
      this.expectFrame();
      this.ends.onFrame(JSON.parse(data));
    };
    socket.onclose = ({ reason }): void => {
      // One that fails at once, time after time, must not be retried at full speed.
      if (Date.now() - opened > RETRY_MS.longest) this.retryMs = RETRY_MS.first;
      this.lose(reason || undefined);
    };
  }

  private expectFrame(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.lose(undefined), HEARTBEAT * 2.5);
  }

  private lose(reason: string | undefined): void {
    this.close();
    this.timer = setTimeout(() => this.connect(), this.retryMs);
    this.retryMs = Math.min(this.retryMs * 2, RETRY_MS.longest);
    this.ends.onDown(reason);
  }
}
