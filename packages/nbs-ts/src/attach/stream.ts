// A session that comes as a stream, with no log to read. An emulator keeps a copy of its screen.
import { errorCode, write } from "@nbs/core";
import type { Size } from "../control.ts";
import { StreamView } from "./stream-view.ts";
import { takeTerminal, terminalSize } from "./terminal.ts";

export type StreamPiece =
  /** `bytes` draw the whole screen on a blank terminal of this size. */
  | { kind: "screen"; bytes: Buffer; size: Size }
  | { kind: "output"; bytes: Buffer }
  | { kind: "resize"; size: Size }
  | { kind: "offline"; text: string }
  | { kind: "online" };

export interface Stream {
  pieces(signal: AbortSignal): AsyncIterable<StreamPiece>;
  /** Says whether the keys could be sent. */
  type(bytes: Buffer): boolean;
  resize(size: Size): void;
}

const CTRL_C = 0x03;

export async function showStream(stream: Stream, readOnly: boolean): Promise<void> {
  const leaving = new AbortController();
  const view = new StreamView(readOnly);
  let handBack: (() => void) | undefined;
  const claimSize = (): void => (readOnly ? undefined : stream.resize(terminalSize()));
  const take = (): (() => void) =>
    takeTerminal({
      typed(bytes: Buffer): void {
        if (bytes.length === 0 || (!readOnly && stream.type(bytes))) return;
        if (readOnly && bytes.includes(CTRL_C)) leaving.abort();
        else if (!readOnly) write("\x07");
      },
      resized(): void {
        view.fit();
        claimSize();
      },
      left: (): void => leaving.abort(),
    });

  try {
    try {
      for await (const piece of stream.pieces(leaving.signal)) {
        // Until there is a line to send them on, keys wait in the terminal.
        handBack ??= take();
        if (piece.kind === "online") claimSize();
        await view.show(piece);
      }
    } finally {
      await view.close();
    }
  } catch (error) {
    // EIO is a terminal that has been closed.
    if (errorCode(error instanceof Error && error.cause) !== "EIO") throw error;
  } finally {
    handBack?.();
  }
}
