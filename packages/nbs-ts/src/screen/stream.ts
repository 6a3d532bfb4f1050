// A terminal for a reader that is elsewhere. The log and the list of resizes only grow, so two counts say where a reader
// is, and it can go on from them at any time, in any process.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Size } from "../control.ts";
import { activity, Log } from "../log.ts";
import type { SessionInfo } from "../session.ts";
import { paintRows, paintState, placeCursor } from "./paint.ts";
import type { Replay } from "./replay.ts";

export interface TerminalPosition {
  /** Bytes of the log. */
  offset: number;
  resizes: number;
}

/** `position` is the one after the piece. The bytes of a `paint` draw the screen on a blank terminal. */
export type TerminalPiece = { position: TerminalPosition } & (
  | { type: "paint"; size: Size; bytes: Buffer }
  | { type: "output"; bytes: Buffer }
  | { type: "resize"; size: Size }
);

const PIECE_BYTES = 64 * 1024;

async function paint(replay: Replay): Promise<TerminalPiece> {
  await replay.catchUp();
  const { terminal, modes, offset, resizesDone } = replay;
  const size = { columns: terminal.cols, rows: terminal.rows };
  const { normal, alternate } = terminal.buffer;
  const main = paintRows(normal, size).join("") + placeCursor(normal);
  const above = modes.isAlternate ? paintRows(alternate, size).join("") : "";
  const bytes = Buffer.from(main + modes.enterScreen() + above + modes.set() + paintState(terminal));
  terminal.dispose();
  return { type: "paint", size, bytes, position: { offset, resizes: resizesDone } };
}

/**
 * A session's output and resizes after a position, in order, until its end or the signal. Without a position that the
 * log has reached, a paint of the present screen comes first. Nothing is read before it is asked for.
 */
export async function* followTerminal(
  session: Pick<SessionInfo, "handle" | "logPath">,
  from: TerminalPosition | undefined,
  signal: AbortSignal,
): AsyncGenerator<TerminalPiece> {
  const log = new Log(session.logPath);
  try {
    const { Replay, readResizes } = await import("./replay.ts");
    let start = from;
    if (!start || start.offset > log.size()) {
      const piece = await paint(new Replay(session.handle, log));
      start = piece.position;
      yield piece;
    }
    let { offset, resizes } = start;
    const outputTo = async function* (end: number): AsyncGenerator<TerminalPiece> {
      for (; offset < end && !signal.aborted; await nextTurn()) {
        const bytes = log.read(offset, Math.min(end, offset + PIECE_BYTES));
        if (bytes.length === 0) return;
        offset += bytes.length;
        yield { type: "output", bytes, position: { offset, resizes } };
      }
    };
    for await (const _ of activity(session, { signal })) {
      // In this order: a resize is recorded before the output that follows it.
      const end = log.size();
      for (const { offset: at, ...size } of readResizes(session.handle).slice(resizes)) {
        if (at > end) break;
        yield* outputTo(at);
        if (signal.aborted) return;
        yield { type: "resize", size, position: { offset, resizes: ++resizes } };
      }
      yield* outputTo(end);
    }
  } finally {
    log.close();
  }
}
