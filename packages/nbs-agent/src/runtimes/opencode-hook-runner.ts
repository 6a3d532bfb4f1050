// Runs the hook program from inside OpenCode.
import { type ChildProcess, spawn } from "node:child_process";
import type { HookOutput, PluginEvent, PluginSettings } from "./opencode-protocol.ts";

const WAKE_EXIT_CODE = 2;
const WAKER_RETRY_MS = 5000;

interface Ended {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningHook {
  child: ChildProcess;
  /** Empty if the hook failed. */
  output: Promise<HookOutput>;
}

export class HookRunner {
  private queue: Promise<unknown> = Promise.resolve();
  private hasWaker: boolean = false;

  constructor(
    private readonly settings: PluginSettings,
    private readonly session: () => string | undefined,
    private readonly report: (problem: unknown) => void,
  ) {}

  /** Runs the step when all earlier ones have ended, so that NBS learns things in the order in which they happened. */
  inTurn<T>(step: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(step);
    this.queue = result.catch(this.report);
    return result;
  }

  tell(event: PluginEvent): Promise<HookOutput> {
    return this.inTurn(() => this.start(event).output);
  }

  start(event: PluginEvent): RunningHook {
    const { child, ended } = this.spawn(event, []);
    const output = ended.then(({ code, stdout, stderr }): HookOutput => {
      if (code !== 0 && !child.killed) throw new Error(`the hook failed at ${event.event}: ${stderr}`);
      return code === 0 && stdout.trim() ? JSON.parse(stdout) : {};
    });
    return {
      child,
      output: output.catch((error: unknown): HookOutput => {
        this.report(error);
        return {};
      }),
    };
  }

  /** Starts the waker if none runs, and a new one after each text that it gives. */
  keepWaker(onText: (text: string) => Promise<void>): void {
    if (this.hasWaker) return;
    this.hasWaker = true;
    void this.spawn({ event: "wake" }, ["wake"]).ended.then(async ({ code, stderr }): Promise<void> => {
      if (code === WAKE_EXIT_CODE) await onText(stderr).catch(this.report);
      else if (code !== 0) {
        this.report(`the waker failed: ${stderr}`);
        await new Promise((resume) => setTimeout(resume, WAKER_RETRY_MS));
      }
      this.hasWaker = false;
      if (code !== 0) this.keepWaker(onText);
    });
  }

  private spawn(event: PluginEvent, extra: readonly string[]): { child: ChildProcess; ended: Promise<Ended> } {
    const [program = "", ...args] = this.settings.hook;
    const child = spawn(program, [...args, ...extra], { env: process.env });
    const out: Buffer[] = [];
    const err: Buffer[] = [];
    child.stdout.on("data", (chunk: Buffer) => out.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => err.push(chunk));
    child.stdin.on("error", (): void => {});
    child.stdin.end(JSON.stringify({ ...event, session: this.session(), transcript: this.settings.transcript }));
    const ended = new Promise<Ended>((resolve): void => {
      child.on("error", (error) => resolve({ code: null, stdout: "", stderr: error.message }));
      child.on("close", (code) =>
        resolve({ code, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() }),
      );
    });
    return { child, ended };
  }
}
