// Output goes straight to the descriptors: `process.stdout` costs milliseconds to set up, and a
// synchronous write lets a caller know that its text is out before it moves a cursor.
import type { AsyncLocalStorage } from "node:async_hooks";
import { fstatSync, statSync, writeSync } from "node:fs";
import { errorCode, failure } from "./errors.ts";
import { steadyNow } from "./time.ts";

/** Thrown by `write` once the reader has gone. The command line ends quietly on it. */
export class ClosedPipeError extends Error {}

let isProgressDrawn = false;
let collector: AsyncLocalStorage<string[]> | undefined;
let diversion: ((line: string) => void) | undefined;
const terminals = new Map<number, boolean>();

export function isNullDevice(fd: number): boolean {
  const stats = fstatSync(fd);
  return stats.isCharacterDevice() && stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
}

export function isTerminal(fd: 0 | 1 | 2): boolean {
  let answer = terminals.get(fd);
  if (answer === undefined) {
    // node:tty loads the whole network stack, so pipes, files and /dev/null are ruled out without it.
    answer = fstatSync(fd).isCharacterDevice() && !isNullDevice(fd) && process.getBuiltinModule("node:tty").isatty(fd);
    terminals.set(fd, answer);
  }
  return answer;
}

export function useColour(fd: 1 | 2 = 1): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(fd);
}

/** Blocks for a moment, before a retry of something that is not ready, such as a non-blocking descriptor. */
export function pauseBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

function writeAll(fd: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "ECONNRESET") throw new ClosedPipeError();
      if (code !== "EAGAIN") throw failure("Cannot write the output", error);
      pauseBriefly();
    }
  }
}

/** Shows control codes as symbols (ESC as ␛), so that they cannot drive a terminal. Line ends and tabs stay. */
export function harmless(text: string): string {
  return text.replace(/\r(?!\n)|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]/g, (character: string): string => {
    const code = character.charCodeAt(0);
    if (code < 0x20) return String.fromCharCode(0x2400 + code);
    return code === 0x7f ? "\u2421" : "\ufffd";
  });
}

/** Writes to stdout exactly as given. */
export function write(data: string | Uint8Array): void {
  writeAll(1, data);
}

/** Writes stored text to stdout: unchanged into a pipe or file, harmless on a terminal. */
export function writeText(text: string | Buffer): void {
  write(isTerminal(1) ? harmless(text.toString()) : text);
}

/** `writeText`, with a line end after each line. */
export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) writeText(`${lines.join("\n")}\n`);
}

export function print(line: string): void {
  printLines([line]);
}

/** One JSON object per line. JSON leaves DEL and the C1 controls bare, so they are escaped here. */
export function printJson(values: readonly unknown[]): void {
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  write(values.map((value) => `${JSON.stringify(value).replace(/[\x7f-\x9f]/g, escaped)}\n`).join(""));
}

function writeToStderr(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to complain, and the exit code still tells.
  }
}

function clearProgress(): void {
  if (isProgressDrawn) writeToStderr("\r\x1b[K");
  isProgressDrawn = false;
}

/** Writes a line to stderr. */
export function note(line: string): void {
  const collected = collector?.getStore();
  if (collected) {
    collected.push(line);
    return;
  }
  if (diversion) {
    diversion(line);
    return;
  }
  clearProgress();
  writeToStderr(`${harmless(line)}\n`);
}

export function warn(message: string): void {
  note(`Warning: ${message}`);
}

/** Runs `work` without its notes, warnings and progress reaching stderr, and gives the lines that it kept back. */
export async function collectNotes<T>(work: () => T | Promise<T>): Promise<{ result: T; notes: string[] }> {
  collector ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  const notes: string[] = [];
  return { result: await collector.run(notes, work), notes };
}

/** For a program that owns the screen: gives `show` every note and warning, until the function it returns is called. */
export function divertNotes(show: (line: string) => void): () => void {
  const before = diversion;
  diversion = show;
  return (): void => {
    diversion = before;
  };
}

export interface Progress {
  update(text: string): void;
  /** Takes the line off the screen. Call it before printing a result. */
  clear(): void;
}

/** A line on stderr that appears once work has taken a second, and only on a terminal. */
export function createProgress(): Progress {
  let nextDraw = steadyNow() + 1000;
  return {
    update(text: string): void {
      if (steadyNow() < nextDraw || process.env.TERM === "dumb" || !isTerminal(2) || collector?.getStore()) return;
      if (diversion) return;
      nextDraw = steadyNow() + 100;
      isProgressDrawn = true;
      // Wrapping is turned off for the line, as a wrapped one could not be erased.
      writeToStderr(`\r\x1b[K\x1b[?7l${harmless(text)}\x1b[?7h`);
    },
    clear: clearProgress,
  };
}

/** Shows `text` and the seconds that have passed while `work` runs. */
export async function withProgress<T>(text: string, work: () => Promise<T>): Promise<T> {
  if (!isTerminal(2)) return work();
  const progress = createProgress();
  const started = steadyNow();
  const timer = setInterval(() => progress.update(`${text} (${Math.round((steadyNow() - started) / 1000)} s)`), 1001);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    progress.clear();
  }
}
