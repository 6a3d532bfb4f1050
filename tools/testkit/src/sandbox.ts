// A sandbox is a scratch HOME and project, and a cleared environment with the built tools on its PATH.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  lchownSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { endProcesses, listFolder, type ProcessIdentity, processTable, toolsFolder } from "@nbs/core";
import type { CommandLine } from "./isolation.ts";
import { asOrdinaryUser, NOBODY } from "./ordinary-user.ts";
import { systemPath } from "./system-path.ts";
import { openTerminal, type TestTerminal } from "./terminal.ts";

const MARKER = "NBS_TEST_SANDBOX";
const MAX_LOOKS = 5;

export interface SandboxOptions {
  /** Where the tests run as root, its programs do not. Change its files only through the sandbox, which hands them over. */
  ordinaryUser?: boolean;
}

export interface RunOptions {
  /** Relative to the project folder. */
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
  /** Makes file modes bind, also where the tests run as root. */
  unprivileged?: boolean;
}

export interface RunResult {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
  stdoutBytes: Buffer;
}

export interface RunningProgram {
  child: ChildProcessWithoutNullStreams;
  /** What it has printed so far. */
  stdout(): string;
  stderr(): string;
  done: Promise<RunResult>;
}

export class Sandbox {
  readonly scratch: string = realpathSync(mkdtempSync(join(tmpdir(), "nbs-test-")));
  readonly home: string = join(this.scratch, "home");
  /** The project folder, where programs start. */
  readonly dir: string;
  readonly env: Record<string, string>;
  private readonly cleanUps: (() => unknown)[] = [];
  /** What goes before each command, to run it as another user. */
  private readonly asUser: CommandLine | undefined;

  constructor(projectName: string = "project", { ordinaryUser }: SandboxOptions = {}) {
    this.asUser = ordinaryUser && process.getuid?.() === 0 ? asOrdinaryUser(this.scratch) : undefined;
    this.dir = join(this.scratch, projectName);
    this.env = {
      HOME: this.home,
      TMPDIR: join(this.scratch, "tmp"),
      PATH: [toolsFolder(), ...systemPath(join(this.scratch, "bin"))].join(delimiter),
      TERM: "xterm-256color",
      LANG: "C.UTF-8",
      SHELL: "/bin/bash",
      TZ: "UTC",
      NBS_GLOBAL_CONFIG: join(this.scratch, "etc", "config.yaml"),
      [MARKER]: this.scratch,
    };
    for (const folder of [this.home, this.dir, join(this.scratch, "tmp")]) this.mkdir(folder);
    for (const folder of [this.scratch, join(this.scratch, "bin")]) this.handOver(folder);
  }

  private handOver(path: string): void {
    if (this.asUser && `${path}/`.startsWith(`${this.scratch}/`)) lchownSync(path, NOBODY, NOBODY);
  }

  private commandLine(program: string, args: readonly string[]): CommandLine {
    return this.asUser ? [...this.asUser, program, ...args] : [program, ...args];
  }

  /** An absolute path, from parts relative to the project folder. */
  path(...parts: string[]): string {
    return resolve(this.dir, ...parts);
  }

  /**
   * Writes a file, making its folders, and returns its absolute path. A new file appears whole, as a program may be
   * watching. One that exists is written in place, and keeps its mode and links.
   */
  write(path: string, content: string | Uint8Array): string {
    const target = this.path(path);
    this.mkdir(dirname(target));
    const draft = lstatSync(target, { throwIfNoEntry: false }) ? target : join(this.scratch, "draft");
    writeFileSync(draft, content);
    this.handOver(draft);
    if (draft !== target) renameSync(draft, target);
    return target;
  }

  mkdir(path: string): string {
    const first = mkdirSync(this.path(path), { recursive: true });
    for (let made = this.path(path); first && made.length >= first.length; made = dirname(made)) this.handOver(made);
    return this.path(path);
  }

  read(path: string): string {
    return readFileSync(this.path(path), "utf8");
  }

  exists(path: string): boolean {
    return existsSync(this.path(path));
  }

  list(path: string): string[] {
    return listFolder(this.path(path)).sort();
  }

  /** Starts a program. Its stdin stays open unless `input` is given. */
  start(program: string, args: readonly string[] = [], options: RunOptions = {}): RunningProgram {
    if (options.unprivileged && !this.asUser && process.getuid?.() === 0) {
      const drop = ["--bounding-set", "--inh-caps"].map((set) => `${set}=-dac_override,-dac_read_search`);
      return this.start("setpriv", [...drop, program, ...args], { ...options, unprivileged: false });
    }
    const [first, ...rest] = this.commandLine(program, args);
    const child = spawn(first, rest, { cwd: this.path(options.cwd ?? "."), env: { ...this.env, ...options.env } });
    const out: Buffer[] = [];
    const err: Buffer[] = [];
    child.stdout.on("data", (chunk: Buffer) => out.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => err.push(chunk));
    // A program may end without reading its input.
    child.stdin.on("error", () => {});
    if (options.input !== undefined) child.stdin.end(options.input);
    const stdout = (): string => Buffer.concat(out).toString();
    const stderr = (): string => Buffer.concat(err).toString();
    const done = new Promise<RunResult>((resolve, reject) => {
      child.on("error", reject);
      child.on("close", (code, signal) =>
        resolve({ code, signal, stdout: stdout(), stderr: stderr(), stdoutBytes: Buffer.concat(out) }),
      );
    });
    return { child, stdout, stderr, done };
  }

  run(program: string, args: readonly string[] = [], options: RunOptions = {}): Promise<RunResult> {
    return this.start(program, args, { input: "", ...options }).done;
  }

  /** Runs a program that must exit 0, and returns its stdout without the last line end. */
  async ok(program: string, args: readonly string[] = [], options: RunOptions = {}): Promise<string> {
    const { code, signal, stdout, stderr } = await this.run(program, args, options);
    if (code !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${signal ?? code}:\n${stdout}${stderr}`);
    return stdout.replace(/\n$/, "");
  }

  /** `ok`, for a program that prints one JSON object per line. */
  async json(program: string, args: readonly string[], options: RunOptions = {}): Promise<Record<string, unknown>[]> {
    const lines = (await this.ok(program, args, options)).split("\n").filter(Boolean);
    return lines.map((line) => JSON.parse(line));
  }

  terminal(
    program: string,
    args: readonly string[] = [],
    options: Pick<RunOptions, "cwd" | "env"> & { columns?: number; rows?: number } = {},
  ): TestTerminal {
    const env = { ...this.env, ...options.env };
    const [first, ...rest] = this.commandLine(program, args);
    return openTerminal(first, rest, { ...options, cwd: this.path(options.cwd ?? "."), env });
  }

  /** Every live process that was started from this sandbox. */
  processes(): ProcessIdentity[] {
    const table = processTable();
    const seen = new Set<number>();
    const found: ProcessIdentity[] = [];
    // A process may start another and end while the list is being read, so newcomers get a look too.
    for (let look = 0; look < MAX_LOOKS; look++) {
      const newcomers = table.entries().filter(({ pid }) => !seen.has(pid));
      if (newcomers.length === 0) break;
      for (const { pid } of newcomers) seen.add(pid);
      found.push(...newcomers.filter(({ pid }) => table.variable(pid, MARKER) === this.scratch));
    }
    return found;
  }

  /** Adds a step to `dispose`, after the processes have ended and before the files go. */
  onDispose(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  async dispose(): Promise<void> {
    await endProcesses(() => this.processes(), 0);
    for (const cleanUp of this.cleanUps.reverse()) await cleanUp();
    spawnSync("chmod", ["-R", "u+rwX", this.scratch]);
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
