// The two ways to show a session on the user's terminal.
import { write } from "@nbs/core";
import type { Log } from "../log.ts";
import { paintRows, paintState, placeCursor } from "../screen/paint.ts";
import type { Replay } from "../screen/replay.ts";
import { terminalSize } from "./terminal.ts";

export interface View {
  /** Shows what has been logged since the last call. */
  update(): void | Promise<void>;
  /** Leaves the terminal in its usual modes, with the cursor at the start of a line. */
  close(): void;
}

const SAVE_TITLE = "\x1b[22;0t";
const RESTORE_TITLE = "\x1b[23;0t";
/** Ends a sequence that the output may have stopped in, and a hyperlink. */
const END_SEQUENCE = "\x1b\\\x1b]8;;\x1b\\";
/** The whole screen scrolls again, in plain ASCII with the default pen. */
const RESET_DRAWING = "\x1b7\x1b[r\x1b8\x1b(B\x0f\x1b[0m";
/** More than this in one turn would keep the keyboard waiting. */
const TURN_BYTES = 256 * 1024;
const FRAME_MS = 30;

/** Draws a screen on the user's terminal and sets its modes, so that the program's own output can follow. */
export function enterScreen({ terminal, modes }: Pick<Replay, "terminal" | "modes">): void {
  const size = terminalSize();
  terminal.resize(size.columns, size.rows);
  const { normal, alternate } = terminal.buffer;
  // Line ends push what the user had on the screen into the scrollback.
  const main = "\r\n".repeat(size.rows) + paintRows(normal, size).join("") + placeCursor(normal);
  const above = modes.isAlternate ? paintRows(alternate, size).join("") : "";
  write(SAVE_TITLE + main + modes.enterScreen() + above + modes.set() + paintState(terminal));
}

export function leaveScreen({ modes }: Pick<Replay, "modes">): void {
  write(`${END_SEQUENCE}${modes.undo()}${RESET_DRAWING}${RESTORE_TITLE}\r\n\x1b[J`);
}

/** Draws the screen once, then passes the program's own output through, so all that the terminal can do works. */
export function directView(replay: Replay, log: Log, signal: AbortSignal): View {
  enterScreen(replay);
  const { modes } = replay;
  let { offset } = replay;
  return {
    async update(): Promise<void> {
      for (const end = log.size(); offset < end && !signal.aborted; await new Promise(setImmediate)) {
        const chunk = log.read(offset, Math.min(end, offset + TURN_BYTES));
        if (chunk.length === 0) return;
        modes.push(chunk);
        write(chunk);
        offset += chunk.length;
      }
    },
    close: (): void => leaveScreen(replay),
  };
}

/** Draws every frame itself, cut to fit, as the session keeps its own size. The program sets no mode here. */
export function mirrorView(replay: Pick<Replay, "terminal" | "catchUp">): View {
  let shown: string[] = [];
  let shownSize = "";
  write("\x1b[?1049h\x1b[?7l");
  return {
    async update(): Promise<void> {
      await replay.catchUp();
      const size = terminalSize();
      const buffer = replay.terminal.buffer.active;
      if (shownSize !== JSON.stringify(size)) shown = [];
      const rows = [...paintRows(buffer, size), placeCursor(buffer)];
      const changed = rows.filter((row, y) => row !== shown[y]);
      if (changed.length > 0) write(changed.join("") + placeCursor(buffer));
      [shown, shownSize] = [rows, JSON.stringify(size)];
      await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
    },
    close: (): void => write("\x1b[0m\x1b[?7h\x1b[?1049l"),
  };
}
