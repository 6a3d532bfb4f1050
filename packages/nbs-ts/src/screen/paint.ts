// Turns an emulator's screen back into the sequences that draw it.
import type { IBuffer, IBufferCell, IBufferLine, Terminal } from "@xterm/headless";
import type { Size } from "../control.ts";
import { pen, scrollRegion } from "./emulator.ts";

const PLAIN = "\x1b[0m";

function colour(base: 30 | 40, isRgb: boolean, isPalette: boolean, value: number): string {
  if (isRgb) return `;${base + 8};2;${value >> 16};${(value >> 8) & 255};${value & 255}`;
  if (!isPalette) return "";
  return value < 16 ? `;${base + (value < 8 ? value : value + 52)}` : `;${base + 8};5;${value}`;
}

function styleOf(cell: IBufferCell): string {
  if (cell.isAttributeDefault()) return PLAIN;
  const flags = [cell.isBold(), cell.isDim(), cell.isItalic(), cell.isUnderline(), cell.isBlink(), 0];
  flags.push(cell.isInverse(), cell.isInvisible(), cell.isStrikethrough());
  const attributes = flags.map((isOn, index) => (isOn ? `;${index + 1}` : "")).join("");
  const foreground = colour(30, cell.isFgRGB(), cell.isFgPalette(), cell.getFgColor());
  return `\x1b[0${attributes}${foreground}${colour(40, cell.isBgRGB(), cell.isBgPalette(), cell.getBgColor())}m`;
}

function paintLine(line: IBufferLine | undefined, columns: number): string {
  let text = "";
  let visible = 0;
  let style = PLAIN;
  for (let x = 0; x < columns; x++) {
    const cell = line?.getCell(x);
    if (!cell || x + cell.getWidth() > columns) break;
    if (cell.getWidth() === 0) continue;
    const next = styleOf(cell);
    const characters = cell.getChars() || " ";
    text += (next === style ? "" : next) + characters;
    style = next;
    if (characters !== " " || style !== PLAIN) visible = text.length;
  }
  return text.slice(0, visible) + PLAIN;
}

/** One string for each row of a terminal of this size, which draws that row. A taller screen shows the cursor's part. */
export function paintRows(buffer: IBuffer, { columns, rows }: Size): string[] {
  const top = buffer.baseY + Math.max(0, buffer.cursorY - rows + 1);
  const height = Math.min(rows, buffer.length - top);
  const row = (y: number): string => (y < height ? paintLine(buffer.getLine(top + y), columns) : "");
  return Array.from({ length: rows }, (_, y) => `\x1b[${y + 1}H\x1b[2K${row(y)}`);
}

export function placeCursor(buffer: IBuffer, top: number = 0): string {
  return `\x1b[${buffer.cursorY - top + 1};${buffer.cursorX + 1}H`;
}

/** The scrolling region, cursor and pen, with which the program's next output goes on where it left off. */
export function paintState(terminal: Terminal): string {
  const [top, bottom] = scrollRegion(terminal);
  const region = top === 0 && bottom === terminal.rows - 1 ? "" : `\x1b[${top + 1};${bottom + 1}r`;
  return region + placeCursor(terminal.buffer.active, terminal.modes.originMode ? top : 0) + styleOf(pen(terminal));
}
