import { EventEmitter } from "node:events";
import { type Instance, render } from "ink";
import type { ReactElement } from "react";
import { Lower, Upper } from "../app.tsx";
import type { Frame } from "../frame.ts";
import type { Terminal } from "./terminal.ts";

/** A tree that Ink renders to rows of text. It stands in for Ink's stdout. */
class Part extends EventEmitter {
  columns = 80;
  rows: string[] = [];
  private ink: Instance | undefined;

  write(output: string): void {
    this.rows = output.split("\n");
    this.emit("rendered");
  }

  show(tree: ReactElement, columns: number): void {
    this.columns = columns;
    if (this.ink) this.ink.rerender(tree);
    else {
      // With `debug`, Ink writes each frame whole and with no cursor movement.
      const options = { debug: true, patchConsole: false, exitOnCtrlC: false, isScreenReaderEnabled: false };
      this.ink = render(tree, { ...options, stdout: this as unknown as NodeJS.WriteStream });
      this.ink.waitUntilExit().catch((error: unknown) => this.emit("failed", error));
    }
  }

  close(): void {
    this.ink?.unmount();
  }
}

/** Ink's time goes with the cells that it renders, so the input is a tree of its own and a key costs only that. */
export class Display {
  private readonly upper = new Part();
  private readonly lower = new Part();
  private frame: Frame | undefined;
  private upperContent = "";

  constructor(
    private readonly terminal: Terminal,
    failed: (error: unknown) => void,
  ) {
    for (const part of [this.upper, this.lower]) part.on("failed", failed);
    // A command's panel renders by itself too.
    this.upper.on("rendered", () => setImmediate(() => this.paint()));
  }

  show(frame: Frame): void {
    const { size, theme, top, pane, body, upperRows, panel } = frame;
    const content = JSON.stringify([size, theme.name, top, pane, body, upperRows, panel?.key]);
    if (content !== this.upperContent) this.upper.show(<Upper frame={frame} />, size.columns);
    this.lower.show(<Lower frame={frame} />, size.columns);
    [this.frame, this.upperContent] = [frame, content];
    this.paint();
  }

  close(): void {
    for (const part of [this.upper, this.lower]) part.close();
  }

  private paint(): void {
    if (!this.frame) return;
    const upper = Array.from({ length: this.frame.upperRows }, (_, row) => this.upper.rows[row] ?? "");
    this.terminal.paint([...upper, ...this.lower.rows], this.frame.cursor);
  }
}
