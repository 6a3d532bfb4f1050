// The user's terminal. Ink would clear it, scrollback and all, for each frame of full height, so Ink only renders.
// Rows that changed are painted here by position and with autowrap off: where the terminal takes a character to be
// wider than we do, only the rest of that row moves.
import { listenToKeys } from "../input/keyboard.ts";
import type { KeyEvent } from "../input/keys.ts";
import type { Size } from "../line.ts";

/** The alternate screen, no autowrap and bracketed paste. */
const ENTER = "\x1b[?1049h\x1b[?7l\x1b[?2004h";
const MOUSE_ON = "\x1b[?1000h\x1b[?1006h";
const MOUSE_OFF = "\x1b[?1006l\x1b[?1000l";
const LEAVE = `${MOUSE_OFF}\x1b[?2004l\x1b[?7h\x1b[0m\x1b[?1049l\x1b[?25h`;

export interface Cursor {
  row: number;
  column: number;
}

export class Terminal {
  hasMouse = true;
  private painted: string[] = [];
  private paintedCursor = "";
  private stopKeys: (() => void) | undefined;

  constructor(private readonly onKey: (event: KeyEvent) => void) {}

  get isHeld(): boolean {
    return this.stopKeys !== undefined;
  }

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  take(): void {
    if (this.isHeld) return;
    process.stdin.setRawMode(true);
    this.stopKeys = listenToKeys(process.stdin, (event) => this.isHeld && this.onKey(event));
    process.stdin.resume();
    process.stdout.write(ENTER + (this.hasMouse ? MOUSE_ON : ""));
    this.forget();
  }

  release(): void {
    if (!this.isHeld) return;
    this.stopKeys?.();
    this.stopKeys = undefined;
    process.stdout.write(LEAVE);
    process.stdin.setRawMode(false).pause();
  }

  /** Makes the next frame paint every row. */
  forget(): void {
    this.painted = [];
  }

  toggleMouse(): void {
    this.hasMouse = !this.hasMouse;
    process.stdout.write(this.hasMouse ? MOUSE_ON : MOUSE_OFF);
  }

  ring(): void {
    process.stdout.write("\x07");
  }

  paint(lines: readonly string[], cursor: Cursor | undefined): void {
    if (!this.isHeld) return;
    const rows = Array.from(
      { length: this.size.rows },
      (_, row) => `\x1b[${row + 1};1H\x1b[0m\x1b[2K${lines[row] ?? ""}`,
    );
    const changes = rows.filter((row, index) => row !== this.painted[index]).join("");
    const caret = cursor ? `\x1b[${cursor.row + 1};${cursor.column + 1}H\x1b[?25h` : "";
    if (changes === "" && caret === this.paintedCursor) return;
    [this.painted, this.paintedCursor] = [rows, caret];
    // Mode 2026 shows the frame all at once, where the terminal knows it.
    process.stdout.write(`\x1b[?2026h\x1b[?25l${changes}${caret}\x1b[?2026l`);
  }
}
