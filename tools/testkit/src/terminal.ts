import { createRequire } from "node:module";
import type * as Xterm from "@xterm/headless";
import { spawn } from "node-pty";
import { until } from "./until.ts";

// No one form of `import` finds this in both ES modules and the scripts that tsx runs as CommonJS.
const { Terminal }: typeof Xterm = createRequire(import.meta.url)("@xterm/headless");

const KEY_PATIENCE_MS = 5000;

/** A program in a real PTY, seen through a real terminal emulator. */
export interface TestTerminal {
  pid: number;
  /** Resolves with the exit code, or 128 plus the signal. */
  exited: Promise<number>;
  emulator: Xterm.Terminal;
  type(keys: string): void;
  resize(columns: number, rows: number): void;
  /** Every byte that the program wrote. */
  raw(): string;
  screen(): string;
  /** Waits until the screen shows the text. */
  shows(text: string | RegExp): Promise<void>;
  /** Presses a key in a dialog until the screen shows its effect: agent CLIs drop keys just after a dialog opens. */
  pressInDialog(key: string, effect: RegExp): Promise<void>;
}

export function openTerminal(
  program: string,
  args: readonly string[],
  options: { cwd: string; env: Record<string, string>; columns?: number; rows?: number },
): TestTerminal {
  const { cwd, env, columns: cols = 80, rows = 24 } = options;
  const emulator = new Terminal({ cols, rows, allowProposedApi: true });
  const pty = spawn(program, [...args], { cwd, env, cols, rows });
  let raw = "";
  pty.onData((data: string): void => {
    raw += data;
    emulator.write(data);
  });
  emulator.onData((reply: string): void => pty.write(reply));
  const screen = (): string => {
    const buffer = emulator.buffer.active;
    // After it has shrunk, the alternate screen keeps cells that are out of sight.
    const line = (_: unknown, row: number): string =>
      buffer.getLine(buffer.baseY + row)?.translateToString(true, 0, emulator.cols) ?? "";
    return Array.from({ length: emulator.rows }, line).join("\n").trimEnd();
  };
  return {
    pid: pty.pid,
    emulator,
    screen,
    exited: new Promise((resolve) =>
      pty.onExit(({ exitCode, signal }) => emulator.write("", () => resolve(signal ? 128 + signal : exitCode))),
    ),
    type: (keys: string): void => pty.write(keys),
    raw: (): string => raw,
    resize(columns: number, height: number): void {
      emulator.resize(columns, height);
      pty.resize(columns, height);
    },
    async pressInDialog(key: string, effect: RegExp): Promise<void> {
      let pressedAt = 0;
      const hasWorked = (): boolean => {
        if (effect.test(screen())) return true;
        if (Date.now() - pressedAt < KEY_PATIENCE_MS) return false;
        pressedAt = Date.now();
        pty.write(key);
        return false;
      };
      await until(hasWorked, () => `the screen shows ${effect}, but it shows:\n${screen()}`);
    },
    async shows(text: string | RegExp): Promise<void> {
      await until(
        () => (typeof text === "string" ? screen().includes(text) : text.test(screen())),
        () => `the screen shows ${text}, but it shows:\n${screen()}`,
      );
    },
  };
}
