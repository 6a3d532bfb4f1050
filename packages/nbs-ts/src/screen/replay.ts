// The screen is made in the reader, by playing the log and the recorded resizes into an emulator.
// Of a long log only the end is played, after a quick look through earlier parts for their modes.
import type { Terminal } from "@xterm/headless";
import { type Size, usableSize } from "../control.ts";
import { FILES, readText, sessionFolder } from "../folder.ts";
import type { Log } from "../log.ts";
import { createStripper } from "../strip.ts";
import { createEmulator } from "./emulator.ts";
import { Modes } from "./modes.ts";

const MIB = 1024 * 1024;
const PLAYED_BYTES = 4 * MIB;
const MODES_AT_START_BYTES = MIB;
const MODES_BEFORE_PLAYED_BYTES = 16 * MIB;

interface Resize extends Size {
  offset: number;
}

export function readResizes(handle: string): Resize[] {
  const text = readText(sessionFolder(handle), FILES.sizes) ?? "";
  return [...text.matchAll(/^(\d+) (\d+) (\d+)\n/gm)].map(([, offset, columns, rows]) => ({
    offset: Number(offset),
    ...usableSize(Number(columns), Number(rows)),
  }));
}

/** How many bytes at the end are the start of an escape sequence or of a character. */
function unfinishedBytes(tail: Buffer): number {
  const stripper = createStripper();
  stripper.push(tail);
  const character = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;
  return stripper.pending || (character.exec(tail.subarray(-3).toString("latin1"))?.[0].length ?? 0);
}

export class Replay {
  readonly terminal: Terminal = createEmulator();
  readonly modes: Modes = new Modes();
  /** How far the log has been played. Never inside a sequence, so a real terminal can go on from here. */
  offset = 0;
  /** Whether some of the log was left out. */
  hasSkipped = false;
  /** How many of the recorded resizes have been played. */
  resizesDone = 0;
  private readonly handle: string;
  log: Log;

  constructor(handle: string, log: Log) {
    this.handle = handle;
    this.log = log;
  }

  async catchUp(): Promise<void> {
    const size = this.log.size();
    const end = size - unfinishedBytes(this.log.read(Math.max(this.offset, size - 4096), size));
    if (end - this.offset > PLAYED_BYTES) await this.skipTo(end - PLAYED_BYTES);
    for (const resize of readResizes(this.handle).slice(this.resizesDone)) {
      if (resize.offset > size) break;
      await this.playTo(Math.min(resize.offset, end));
      this.terminal.resize(resize.columns, resize.rows);
      this.resizesDone++;
    }
    await this.playTo(end);
  }

  /** The rows, without blanks at their ends or empty rows at the bottom. */
  text(): string {
    const buffer = this.terminal.buffer.active;
    const row = (_: unknown, y: number): string =>
      buffer
        .getLine(buffer.baseY + y)
        ?.translateToString()
        .trimEnd() ?? "";
    return Array.from({ length: this.terminal.rows }, row).join("\n").trimEnd();
  }

  private async skipTo(target: number): Promise<void> {
    // Playing starts at an escape or a line end, as the middle of a sequence would show as text.
    const start =
      target +
      Math.max(
        0,
        this.log
          .read(target, target + 4096)
          .toString("latin1")
          .search(/[\x1b\n]/),
      );
    const headEnd = Math.min(this.offset + MODES_AT_START_BYTES, start);
    for (const chunk of this.log.chunks(this.offset, headEnd)) this.modes.push(chunk);
    const tailStart = Math.max(headEnd, start - MODES_BEFORE_PLAYED_BYTES);
    for (const chunk of this.log.chunks(tailStart, start)) this.modes.push(chunk);
    await this.write(`\x1bc${this.modes.enterScreen()}${this.modes.set()}`);
    this.offset = start;
    this.hasSkipped = true;
  }

  private async playTo(end: number): Promise<void> {
    if (end <= this.offset) return;
    const bytes = this.log.read(this.offset, end);
    this.modes.push(bytes);
    await this.write(bytes);
    this.offset = end;
  }

  private write(data: string | Buffer): Promise<void> {
    return new Promise((resolve) => this.terminal.write(data, resolve));
  }
}
