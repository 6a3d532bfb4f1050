import { chordOf } from "../../input/chord.ts";
import type { KeyEvent } from "../../input/keys.ts";
import { printable, type Wrapped, wrap } from "../../text.ts";
import type { Theme } from "../../theme.ts";
import { type Flow, isTyping, LEAVING, type Picture, type Room, type Step } from "./step.ts";

/** Rows that are wrapped only as far as they are read. */
class Rows {
  private readonly read: Wrapped[] = [];
  private readonly rest: Iterator<Wrapped>;

  constructor(
    text: string,
    readonly columns: number,
  ) {
    this.rest = wrap(text, columns);
  }

  /** At least so many rows, or all. */
  upTo(count: number): readonly Wrapped[] {
    while (this.read.length < count) {
      const next = this.rest.next();
      if (next.done) break;
      this.read.push(next.value);
    }
    return this.read;
  }

  rowAt(offset: number): number {
    let row = 0;
    while ((this.upTo(row + 2)[row + 1]?.start ?? Infinity) <= offset) row += 1;
    return row;
  }
}

function distanceOf(chord: string, page: number): number | undefined {
  const lines = { up: -1, "ctrl-p": -1, down: 1, "ctrl-n": 1, "wheel-up": -3, "wheel-down": 3 };
  const all: Record<string, number> = { ...lines, pageup: -page, pagedown: page, space: page };
  return { ...all, home: -Infinity, end: Infinity }[chord];
}

/** Scrolls through a text. Typing closes it, and goes on in the draft. */
export function pager(title: string, report: string): Step {
  const text = printable(report).trimEnd();
  let rows = new Rows(text, 78);
  let height = 10;
  let top = 0;

  function scrollTo(row: number): void {
    top = Math.max(0, Math.min(row, rows.upTo(row + height).length - height));
  }

  /** Whether the end is in sight. */
  const atEnd = (): boolean => rows.upTo(top + height + 1).length <= top + height;

  return {
    press(event: KeyEvent, flow: Flow): void {
      const chord = chordOf(event);
      const distance = distanceOf(chord, Math.max(1, height - 1));
      if (distance !== undefined) scrollTo(top + distance);
      else if (LEAVING.includes(chord) || chord === "return" || chord === "q") flow.finish();
      else if (isTyping(event)) flow.finish(undefined, event);
    },
    draw(room: Room, theme: Theme): Picture {
      const staysAtEnd = top > 0 && atEnd();
      if (room.columns !== rows.columns) {
        const offset = rows.upTo(top + 1)[top]?.start ?? 0;
        rows = new Rows(text, room.columns);
        top = rows.rowAt(offset);
      }
      height = room.rows;
      scrollTo(staysAtEnd ? Infinity : top);
      const read = rows.upTo(top + height + 1);
      const next = read[top + height];
      const place = next ? `${Math.floor((next.start * 100) / text.length)}%, more below` : "End";
      return {
        title,
        rows: read.slice(top, top + height).map((row) => [{ text: row.text, style: theme.text }]),
        footer: top > 0 || next ? `${place} · ↑↓ PgUp PgDn scroll · Esc close` : "Esc close",
      };
    },
  };
}
