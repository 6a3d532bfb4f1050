import { EventEmitter } from "node:events";
import { type Instance, render } from "ink";
import { App } from "../app.tsx";
import type { Frame } from "../frame.ts";
import type { Cursor, Terminal } from "./terminal.ts";

/** Has Ink render frames, and the terminal paint them. */
export class Display {
  private ink: Instance | undefined;
  private output = "";
  private cursor: Cursor | undefined;
  private readonly sink = Object.assign(new EventEmitter(), {
    columns: 80,
    // Ink also writes unasked, when a command's panel changes.
    write: (output: string): void => {
      this.output = output;
      setImmediate(() => this.terminal.paint(this.output, this.cursor));
    },
  });

  constructor(
    private readonly terminal: Terminal,
    private readonly failed: (error: unknown) => void,
  ) {}

  show(frame: Frame): void {
    this.sink.columns = frame.size.columns;
    this.cursor = frame.cursor;
    if (this.ink) this.ink.rerender(<App frame={frame} />);
    else {
      // With `debug`, Ink writes each frame whole and with no cursor movement.
      const options = { debug: true, patchConsole: false, exitOnCtrlC: false, isScreenReaderEnabled: false };
      this.ink = render(<App frame={frame} />, { ...options, stdout: this.sink as unknown as NodeJS.WriteStream });
      this.ink.waitUntilExit().catch(this.failed);
    }
    this.terminal.paint(this.output, this.cursor);
  }

  close(): void {
    this.ink?.unmount();
  }
}
