// The user's terminal while it is attached: raw in both directions, and put back afterwards.
import { spawnSync } from "node:child_process";
import { findProgram } from "@nbs/core";
import { type Size, usableSize } from "../control.ts";
import { KeyReader } from "./keys.ts";

export interface TerminalEvents {
  typed(bytes: Buffer): void;
  resized(): void;
  /** The user pressed Ctrl-\, the terminal closed, or this process was told to end. */
  left(): void;
}

const LEAVING_SIGNALS: readonly NodeJS.Signals[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];
const SEQUENCE_GAP_MS = 100;

export function terminalSize(): Size {
  return usableSize(process.stdout.columns, process.stdout.rows);
}

/** Takes the terminal over, and gives the function that hands it back. */
export function takeTerminal(events: TerminalEvents): () => void {
  const { stdin, stdout } = process;
  const keys = new KeyReader();
  let gap: NodeJS.Timeout | undefined;
  const onData = (chunk: Buffer | string): void => {
    clearTimeout(gap);
    const { typed, detach } = keys.push(Buffer.from(chunk));
    events.typed(typed);
    if (detach) events.left();
    else gap = setTimeout(() => events.typed(keys.release()), SEQUENCE_GAP_MS);
  };

  const [wasRaw, wasFlowing] = [stdin.isRaw, stdin.readableFlowing];
  for (const signal of LEAVING_SIGNALS) process.on(signal, events.left);
  stdin.setRawMode(false).setRawMode(true);
  // Node's raw mode still turns LF into CRLF, which would move a full-screen program's cursor.
  const stty = findProgram("stty", `/usr/bin:/bin:${process.env.PATH}`);
  if (stty) spawnSync(stty, ["-opost"], { stdio: ["inherit", "ignore", "ignore"] });
  stdin.on("data", onData).on("end", events.left).on("error", events.left).resume();
  stdout.on("resize", events.resized);

  return (): void => {
    clearTimeout(gap);
    stdout.off("resize", events.resized);
    // On a terminal that has closed this gives an error event, so that listener goes last.
    stdin.setRawMode(false).setRawMode(wasRaw);
    if (!wasFlowing) stdin.pause();
    stdin.off("data", onData).off("end", events.left).off("error", events.left);
    for (const signal of LEAVING_SIGNALS) process.off(signal, events.left);
  };
}
