// Creating a session: claim the folder, start the holder, lay out the files while it boots, then
// send it the launch on stdin. It answers `ready` or an error on stdout, and closes that pipe.
import type { ChildProcessByStdio } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Readable, Writable } from "node:stream";
import {
  ensureFolder,
  errorCode,
  expandHome,
  failure,
  findProgram,
  identify,
  NbsError,
  packageFile,
  pathExists,
  resolveFolder,
  shellCommand,
  syncFolder,
} from "@nbs/core";
import { FILES, PRIVATE, removeFolder, sessionFolder, sessionsFolder } from "./folder.ts";
import { killSession } from "./kill.ts";
import { checkArgument, holderEnvironment, type Launch, planCommand, sessionEnvironment } from "./launch.ts";
import { projectOf } from "./lookup.ts";
import { newMarker } from "./marker.ts";
import { checkName, newHandle } from "./names.ts";
import { type SessionRecord, writeSessionRecord } from "./record.ts";
import { requireSession, type SessionInfo } from "./session.ts";

export interface CreateOptions {
  /** Text for `bash -c`, or a program and its arguments, which no shell sees. */
  command: string | readonly string[];
  name?: string;
  cwd?: string;
  /** The whole environment. The default is this process's. */
  env?: Readonly<Record<string, string | undefined>>;
  /** The project. The default is that of `cwd`. */
  root?: string;
  /** A shell command that runs once, after the exit is recorded. */
  onExit?: string;
  /** A second file to which all output is appended. Its folder must exist. */
  logCopy?: string;
  /** From `newHandle`, for a caller that records the handle before the session starts. */
  handle?: string;
}

type Holder = ChildProcessByStdio<Writable, Readable, null>;

function unusedHandle(): string {
  const handle = newHandle();
  return pathExists(sessionFolder(handle)) ? unusedHandle() : handle;
}

function claimFolder(folder: string): void {
  ensureFolder(sessionsFolder(), 0o700);
  try {
    mkdirSync(folder, 0o700);
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw new NbsError(`The session ${folder} already exists. Use a new handle.`);
    throw failure("Cannot create the session", error);
  }
}

function makePipes(folder: string): void {
  const mkfifo = findProgram("mkfifo", `/usr/bin:/bin:${process.env.PATH}`);
  if (!mkfifo) throw new NbsError("Cannot create the session: mkfifo is missing. Install coreutils.");
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stderr, error } = spawnSync(mkfifo, ["-m", "600", FILES.input, FILES.control], { cwd: folder });
  if (error) throw error;
  if (status !== 0) throw new NbsError(`Cannot create the session in ${folder}: ${String(stderr).split("\n")[0]}`);
}

function layOut(folder: string, record: SessionRecord, extraFiles: Record<string, string>): void {
  const oneLine = record.command.replace(/[\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
  const files: Record<string, string> = {
    [FILES.meta]: `command: ${oneLine}\nstart: ${Math.floor(Date.parse(record.started_at) / 1000)}\n`,
    ...(record.name === undefined ? {} : { [FILES.name]: record.name }),
    ...extraFiles,
  };
  // Nobody reads these before `pid` appears, so they need no draft.
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text, PRIVATE);
  writeSessionRecord(folder, record);
  syncFolder(sessionsFolder());
  makePipes(folder);
}

/** What the holder says before it closes its stdout. */
function answerOf(holder: Holder): Promise<string> {
  return new Promise((resolve) => {
    let answer = "";
    holder.on("error", (error) => resolve(failure("Cannot start the session's holder", error).message));
    holder.stdout?.on("data", (chunk: Buffer) => {
      answer += chunk;
    });
    holder.stdout?.on("close", () => resolve(answer));
    // A holder that has died shows as a missing answer.
    holder.stdin?.on("error", () => {});
  });
}

/** Starts a command in a terminal that outlives the caller. When it returns, the session takes input. */
export async function createSession(options: CreateOptions): Promise<SessionInfo> {
  const { name, onExit, handle = unusedHandle() } = options;
  if (name !== undefined) checkName(name);
  if (onExit !== undefined) checkArgument(onExit, "The on-exit command");
  const folder = sessionFolder(handle);
  const cwd = resolveFolder(options.cwd ?? ".", "Working directory");
  const root = options.root === undefined ? projectOf(cwd) : resolveFolder(options.root, "Project directory");
  const marker = newMarker(handle);
  const env = sessionEnvironment(options.env ?? process.env, { folder, cwd, marker });
  const { argv, files } = planCommand(options.command, folder, env);
  const command = typeof options.command === "string" ? options.command : shellCommand(options.command);
  const logCopy = options.logCopy && resolve(expandHome(options.logCopy));

  claimFolder(folder);
  let holder: Holder | undefined;
  try {
    const { spawn } = process.getBuiltinModule("node:child_process");
    holder = spawn(process.execPath, [packageFile("nbs-ts", "dist/holder.js"), folder], {
      cwd: "/",
      env: holderEnvironment(env, marker),
      detached: true,
      stdio: ["pipe", "pipe", "ignore"],
    });
    holder.unref();
    const answer = answerOf(holder);
    const identity = holder.pid === undefined ? undefined : identify(holder.pid);
    if (identity) {
      const record = { command, name, root, cwd, started_at: new Date().toISOString(), marker, holder: identity };
      layOut(folder, record, files);
      holder.stdin.end(JSON.stringify({ record, argv, env, onExit, logCopy } satisfies Launch));
    }
    const said = await answer;
    if (said !== "ready") throw new NbsError(said || "The session's holder ended as it started. Install NBS again.");
  } catch (error) {
    holder?.kill("SIGKILL");
    await killSession(handle).catch(() => removeFolder(folder));
    throw failure("Cannot create the session", error);
  }
  return requireSession(handle);
}
