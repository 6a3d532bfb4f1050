// A check runs in a session of its own, beside a guard that reads a pipe from this process. If this process is killed
// the pipe closes, and the guard ends the check's process group.
import { endProcesses, failure, type ProcessIdentity, processTable, randomHex } from "@nbs/core";
import { createStripper } from "nbs-ts";
import { withoutRepository } from "./git.ts";

export interface CheckOptions {
  /** The default is no limit. */
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
}

export interface CheckResult {
  passed: boolean;
  /** The end of what it printed, then a line in brackets on how it ended. */
  output: string;
}

const MARKER = "NBS_CHECK";
const GUARDED = 'exec 3<&0 </dev/null 2>&1; (read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec bash -c "$1" 3<&-';
const OUTPUT_BYTES = 16_000;
const GRACE_MS = 2000;
const DRAIN_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function startedBy(leader: number, marker: string): ProcessIdentity[] {
  const table = processTable();
  return table.entries().filter(({ pid, session }) => session === leader || table.variable(pid, MARKER) === marker);
}

function plainText(bytes: Buffer): string {
  return createStripper().push(bytes).toString().replaceAll("\0", "").trimEnd();
}

/** Runs a command with bash. Whatever it started has ended by the time this returns. */
export async function runCheck(command: string, cwd: string, options: CheckOptions = {}): Promise<CheckResult> {
  const { timeoutMs, signal } = options;
  if (signal?.aborted) return { passed: false, output: "(aborted)" };
  const marker = randomHex(16);
  const env = { ...withoutRepository(process.env), PWD: cwd, ...options.env, [MARKER]: marker };
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn("bash", ["-c", GUARDED, "bash", command], {
    cwd,
    env,
    detached: true,
    stdio: ["pipe", "pipe", "ignore"],
  });
  let [tail, total]: [Buffer, number] = [Buffer.alloc(0), 0];
  child.stdout.on("data", (chunk: Buffer): void => {
    total += chunk.length;
    tail = Buffer.concat([tail, chunk]).subarray(-OUTPUT_BYTES);
  });
  const drained = new Promise((resolve) => child.stdout.on("close", resolve));
  let timer: NodeJS.Timeout | undefined;
  let abort = (): void => {};
  const ending = await new Promise<string>((resolve, reject) => {
    abort = (): void => resolve("aborted");
    signal?.addEventListener("abort", abort);
    if (timeoutMs !== undefined && timeoutMs <= LONGEST_TIMER_MS) {
      timer = setTimeout(() => resolve(`timed out after ${timeoutMs / 1000} s`), timeoutMs);
    }
    child.on("error", (error) => reject(failure(`Cannot run bash in ${cwd}`, error)));
    child.on("exit", (code, killer) => resolve(killer ? `ended by ${killer}` : `exit code ${code}`));
  }).finally((): void => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  });
  await endProcesses(() => startedBy(child.pid ?? -1, marker), GRACE_MS);
  // Something that shed both the session and the marker may hold the pipe for ever.
  timer = setTimeout(() => child.stdout.destroy(), DRAIN_MS);
  await drained;
  clearTimeout(timer);
  child.stdin.destroy();
  const cut = total > tail.length ? `(${total - tail.length} earlier bytes left out)` : "";
  return { passed: ending === "exit code 0", output: [cut, plainText(tail), `(${ending})`].filter(Boolean).join("\n") };
}
