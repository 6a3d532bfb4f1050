import { oneLine, write } from "@nbs/core";
import type { Terminal } from "@xterm/headless";
import { type Size, usableSize } from "../control.ts";
import { createEmulator } from "../screen/emulator.ts";
import { Modes } from "../screen/modes.ts";
import { paintRows, paintState } from "../screen/paint.ts";
import type { StreamPiece } from "./stream.ts";
import { terminalSize } from "./terminal.ts";
import { enterScreen, leaveScreen, mirrorView, type View } from "./views.ts";

/** How far the copy may fall behind the terminal before the stream has to wait. */
const LAG_BYTES = 1024 * 1024;

/** Passes a stream's output through to the terminal; or, if read-only, draws the copy of its screen. */
export class StreamView {
  readonly terminal: Terminal = createEmulator();
  modes: Modes = new Modes();
  private readonly readOnly: boolean;
  private mirror: View | undefined;
  private drawing: Promise<void> | undefined;
  private isStale = false;
  private isEntered = false;
  private lag = 0;
  /** It covers the top row while the stream is offline. */
  private banner: string | undefined;

  constructor(readOnly: boolean) {
    this.readOnly = readOnly;
  }

  catchUp(): Promise<void> {
    this.lag = 0;
    return new Promise((resolve) => this.terminal.write("", resolve));
  }

  async show(piece: StreamPiece): Promise<void> {
    if (piece.kind === "output") {
      if (this.isEntered) write(piece.bytes);
      this.play(piece.bytes);
      if (this.lag > LAG_BYTES) await this.catchUp();
    } else {
      await this.catchUp();
      if (piece.kind === "screen") await this.startOver(piece.bytes, piece.size);
      else if (piece.kind !== "resize") await this.showBanner(piece.kind === "offline" ? piece.text : undefined);
      else if (this.readOnly) this.resize(piece.size);
    }
    if (this.mirror) this.redraw();
  }

  /** The user's terminal has another size. */
  fit(): void {
    if (this.mirror) this.redraw();
    else if (this.isEntered) this.resize(terminalSize());
  }

  async close(): Promise<void> {
    await this.showBanner(undefined);
    await this.drawing;
    this.mirror?.close();
    if (this.isEntered) leaveScreen(this);
  }

  private play(bytes: Buffer): void {
    this.modes.push(bytes);
    this.terminal.write(bytes);
    this.lag += bytes.length;
  }

  private resize({ columns, rows }: Size): void {
    const size = usableSize(columns, rows);
    this.terminal.resize(size.columns, size.rows);
  }

  private async startOver(bytes: Buffer, size: Size): Promise<void> {
    if (this.isEntered) leaveScreen(this);
    this.terminal.reset();
    this.modes = new Modes();
    this.resize(size);
    this.play(bytes);
    await this.catchUp();
    this.isEntered = !this.readOnly;
    if (this.readOnly) this.mirror ??= mirrorView(this);
    else enterScreen(this);
  }

  private redraw(): void {
    this.isStale = true;
    const draw = async (): Promise<void> => {
      while (this.isStale) {
        this.isStale = false;
        await this.mirror?.update();
      }
      this.drawing = undefined;
    };
    // A terminal that has closed also ends its input, and that ends the stream.
    this.drawing ??= draw().catch(() => {});
  }

  private async showBanner(text: string | undefined): Promise<void> {
    if (text === this.banner || !(this.isEntered || this.mirror)) return;
    this.banner = text;
    await this.drawing;
    const size = terminalSize();
    const [top = ""] = paintRows(this.terminal.buffer.active, size);
    const row = text === undefined ? top : `\x1b[H\x1b[2K\x1b[7m${oneLine(text).slice(0, size.columns - 1)}\x1b[0m`;
    write(`\x1b[0m${row}${this.isEntered ? paintState(this.terminal) : ""}`);
  }
}
