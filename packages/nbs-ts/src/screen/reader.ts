import type { IBufferCell, IBufferLine } from "@xterm/headless";
import { withLog } from "../log.ts";
import { requireSession } from "../session.ts";
import type { Replay } from "./replay.ts";
import { type Title, trackTitle } from "./title.ts";

export interface Screen extends Title {
  /** As `readScreen` gives it. */
  text: string;
  /** The same rows with faint and grey characters blanked, which is how programs draw hints in an empty input box. */
  strongText: string;
  /** Counted from 0. */
  cursor: { row: number; column: number };
}

const BRIGHT_BLACK = 8;
const GREY_RAMP = { first: 232, last: 250 };

function isFaint(cell: IBufferCell): boolean {
  if (cell.isDim()) return true;
  const colour = cell.getFgColor();
  if (cell.isFgPalette()) return colour === BRIGHT_BLACK || (colour >= GREY_RAMP.first && colour <= GREY_RAMP.last);
  const channels = [colour >> 16, (colour >> 8) & 255, colour & 255];
  return (
    cell.isFgRGB() && Math.max(...channels) - Math.min(...channels) < 16 && channels.every((c) => c > 80 && c < 190)
  );
}

function strongRow(line: IBufferLine | undefined): string {
  const cells = Array.from({ length: line?.length ?? 0 }, (_, x): string => {
    const cell = line?.getCell(x);
    if (!cell || cell.getWidth() === 0) return "";
    return isFaint(cell) ? " " : cell.getChars() || " ";
  });
  return cells.join("").trimEnd();
}

/** For looking at one session again and again: each look plays only the new output. Looks must not overlap. */
export function screenReader(handle: string): () => Promise<Screen> {
  let playing: { replay: Replay; title: () => Title } | undefined;
  return (): Promise<Screen> =>
    withLog(requireSession(handle), async (log): Promise<Screen> => {
      if (!playing) {
        const replay = new (await import("./replay.ts")).Replay(handle, log);
        playing = { replay, title: trackTitle(replay.terminal) };
      }
      const { replay, title } = playing;
      replay.log = log;
      await replay.catchUp();
      const { rows, buffer } = replay.terminal;
      const { baseY, cursorX: column, cursorY: row } = buffer.active;
      const strongRows = Array.from({ length: rows }, (_, y) => strongRow(buffer.active.getLine(baseY + y)));
      return { text: replay.text(), strongText: strongRows.join("\n").trimEnd(), cursor: { row, column }, ...title() };
    });
}
