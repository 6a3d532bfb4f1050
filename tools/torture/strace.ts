// Faults go into the real binaries at the system-call level. A rehearsal under strace lists the calls that
// a command makes on its files; strace then fails one of them, or sends SIGKILL there. Its log is the proof
// that the fault landed. Only the main thread is traced, which is where the tools do their file work.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { CommandLine } from "../testkit/src/isolation.ts";
import type { RunResult, Sandbox } from "../testkit/src/sandbox.ts";
import type { Random } from "./random.ts";
import { runLine } from "./trial.ts";

export interface Call {
  name: string;
  /** Its number, from 1, among the logged calls of this name. */
  nth: number;
  /** The files of the project and of sessions that it names. */
  paths: string[];
  /** Whether it is a write to a stdout that is no file. */
  prints: boolean;
  changesDisk: boolean;
  /** Whether it follows a walk through /proc, which leaves `nth` to chance. */
  drifts: boolean;
  injected: boolean;
}

export interface Traced extends RunResult {
  /** The calls on the project's files, on sessions' files and on stdout. Node's start-up makes none. */
  calls: Call[];
  /** Whether SIGKILL ended the process at the last of them. */
  killed: boolean;
}

const CHANGES_DISK = /^(rename|link|unlink|mkdir|rmdir|write|pwrite|fsync|fchmod|ftruncate)|O_CREAT/;
let logs = 0;

function parseTrace(log: string, folders: readonly string[]): Pick<Traced, "calls" | "killed"> {
  const seen = new Map<string, number>();
  const calls: Call[] = [];
  let isLastOurs = false;
  let drifts = false;
  for (const line of log.split("\n")) {
    const [, name, args = ""] = /^(\w+)\((.*?)(?:\) += .*)?$/.exec(line.replaceAll(/AT_FDCWD<.*?>/g, "")) ?? [];
    if (name === undefined) continue;
    const nth = (seen.get(name) ?? 0) + 1;
    seen.set(name, nth);
    drifts ||= args.includes('"/proc"');
    const named = Array.from(args.matchAll(/["<](\/[^">]*)/g), ([, path = ""]) => path);
    const paths = named.filter((path) => folders.some((folder) => `${path}/`.startsWith(`${folder}/`)));
    const prints = line.startsWith("write(1<") && paths.length === 0;
    isLastOurs = prints || (paths.length > 0 && name !== "getcwd");
    if (!isLastOurs) continue;
    const changesDisk = !prints && CHANGES_DISK.test(line);
    calls.push({ name, nth, paths, prints, changesDisk, drifts, injected: line.endsWith("(INJECTED)") });
  }
  return { calls, killed: isLastOurs && log.includes("+++ killed by SIGKILL +++") };
}

/** Runs a command under strace. Give it absolute paths. */
export async function traced(box: Sandbox, command: CommandLine, options: readonly string[] = []): Promise<Traced> {
  const file = join(box.scratch, `strace-${++logs}.log`);
  const logging = ["-o", file, "-y", "-s", "0", "-e", "trace=%file,%desc"];
  const result = await runLine(box, ["strace", ...logging, ...options, ...command]);
  if (/^strace: /m.test(result.stderr)) throw new Error(`Cannot trace ${command[0]}: ${result.stderr.trim()}`);
  const log = readFileSync(file, "utf8");
  rmSync(file);
  return { ...result, ...parseTrace(log, [box.dir, join(box.home, ".nbs-ts")]) };
}

/** The calls of a command that nothing disturbs. */
export async function rehearse(box: Sandbox, command: CommandLine): Promise<Call[]> {
  const { code, stderr, calls } = await traced(box, command);
  if (code !== 0) throw new Error(`The rehearsal of ${command.slice(0, 2).join(" ")} ended with ${code}: ${stderr}`);
  return calls;
}

/** Sends SIGKILL as the command enters one of these calls. If it gets by without that call, it runs to its end. */
export function killAtRandom(box: Sandbox, command: CommandLine, calls: Call[], random: Random): Promise<Traced> {
  const { name, nth } = random.pick(calls);
  return traced(box, command, ["-e", `inject=${name}:signal=KILL:when=${nth}`]);
}

/** From the first call that changes the disk. A kill before that leaves no trace. */
export function whileWriting(calls: readonly Call[]): Call[] {
  return calls.slice(calls.findIndex(({ changesDisk }) => changesDisk));
}
