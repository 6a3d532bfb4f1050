// Terminal and history are sent side by side and share one cursor. It moves in the same step in which a frame is queued,
// so each id stands for exactly the frames up to its own.
import { NotFoundError } from "@nbs/core";
import type { HistoryEntry } from "nbs-agent";
import { FIRST_SIZE, followScreen, followTerminal, type SessionInfo, type TerminalPiece } from "nbs-ts";
import type { SessionFrame } from "../../api/frames.ts";
import { type Cursor, formatCursor } from "./cursor.ts";
import type { Peer } from "./peer.ts";

function pieceFrame(piece: TerminalPiece, id: string): SessionFrame {
  if (piece.type === "resize") return { type: "resize", id, ...piece.size };
  const data = piece.bytes.toString("base64");
  return piece.type === "paint" ? { type: "reset", id, ...piece.size, data } : { type: "output", id, data };
}

export class SessionSender {
  private readonly peer: Peer;
  private cursor: Cursor;
  private readonly shown = new Map<string, string>();

  constructor(peer: Peer, cursor: Cursor) {
    this.peer = peer;
    this.cursor = cursor;
  }

  /** Sends a terminal to its end: from the cursor if that is in it, and otherwise from its present screen. */
  async terminal(session: Pick<SessionInfo, "handle" | "logPath">, afterFrame: () => Promise<void>): Promise<void> {
    const from = this.cursor.session === session.handle ? this.cursor : undefined;
    for await (const piece of followTerminal(session, from, this.peer.signal)) {
      await this.peer.send(pieceFrame(piece, this.move({ session: session.handle, ...piece.position })));
      await afterFrame();
    }
  }

  /** For an agent whose terminal has been removed. */
  blank(): Promise<void> {
    return this.peer.send({ type: "reset", id: formatCursor(this.cursor), ...FIRST_SIZE, data: "" });
  }

  async screens(session: SessionInfo | undefined, afterFrame: () => Promise<void>): Promise<void> {
    try {
      for await (const text of session ? followScreen(session.handle, this.peer.signal) : [""]) {
        await this.peer.send({ type: "screen", text });
        await afterFrame();
      }
    } catch (error) {
      // It was removed just now.
      if (!(error instanceof NotFoundError)) throw error;
    }
  }

  async events(history: readonly HistoryEntry[]): Promise<void> {
    for (const event of history) {
      if (event.id < this.cursor.nextEvent) continue;
      await this.peer.send({ type: "event", id: this.move({ nextEvent: event.id + 1 }), event });
    }
  }

  /** Sends those frames that differ from the last of their type. */
  async changed(frames: readonly SessionFrame[]): Promise<void> {
    for (const frame of frames) {
      const text = JSON.stringify(frame);
      if (this.shown.get(frame.type) === text) continue;
      this.shown.set(frame.type, text);
      await this.peer.send(Buffer.from(text));
    }
  }

  private move(step: Partial<Cursor>): string {
    this.cursor = { ...this.cursor, ...step };
    return formatCursor(this.cursor);
  }
}
