// What a session is and whether it lives, from its files and the process table. The holder is never asked.
import { join, resolve } from "node:path";
import { explain, isRunning, listFolder, pathExists, processTable, warn } from "@nbs/core";
import { FILES, notFound, readNumber, readText, sessionFolder, sessionsFolder } from "./folder.ts";
import { COMPLETION_LOG } from "./marker.ts";
import { isHandle } from "./names.ts";
import { readSessionRecord, type SessionRecord } from "./record.ts";

export interface SessionExit {
  /** The exit code, or 128 plus the number of the signal. */
  code: number;
  /** Such as `SIGKILL`, if a signal ended the command. */
  signal: string | undefined;
}

export interface SessionInfo {
  handle: string;
  name: string | undefined;
  /** The project. Unknown for a session of an earlier NBS implementation. */
  root: string | undefined;
  /** Empty for a session of an earlier NBS implementation. */
  cwd: string;
  /** As shell text. */
  command: string;
  startedAt: Date;
  alive: boolean;
  /** The command's process, while the session is alive. */
  pid: number | undefined;
  /** Absent while it is alive, and if its holder was killed. */
  exit: SessionExit | undefined;
  logPath: string;
}

type Description = Pick<SessionInfo, "name" | "root" | "cwd" | "command" | "startedAt">;

function describeRecord({ name, root, cwd, command, started_at }: SessionRecord): Description {
  return { name, root, cwd, command, startedAt: new Date(started_at) };
}

function readName(folder: string): string | undefined {
  return readText(folder, FILES.name)?.trim() || undefined;
}

function describeMeta(folder: string): Description {
  const meta = readText(folder, FILES.meta) ?? "";
  // The command may span lines and hold anything, so the start is the last line of its kind.
  const start = [...meta.matchAll(/(?:^|\r?\n)start: (\d{1,12})(?=\r?\n|$)/g)].at(-1);
  return {
    name: readName(folder),
    root: undefined,
    cwd: "",
    command: /^\ufeff?command: (.*)/s.exec(meta.slice(0, start?.index))?.[1]?.trimEnd() ?? "",
    startedAt: new Date(Number(start?.[1] ?? 0) * 1000),
  };
}

/** Whether a process names this session's completion log: the only proof where there is no record. */
export function namesCompletionLog(pid: number, folder: string): boolean {
  const named = processTable().variable(pid, COMPLETION_LOG);
  return named !== undefined && resolve(named) === join(folder, FILES.completions);
}

function hasProcess(folder: string, record: SessionRecord | undefined, pid: number | undefined): boolean {
  if (!record) return pid !== undefined && namesCompletionLog(pid, folder);
  // The holder counts, so that a session is not seen dead in the moment before its exit is recorded.
  return isRunning(record.holder) || (record.leader !== undefined && isRunning(record.leader));
}

function readExit(folder: string): SessionExit | undefined {
  const code = readNumber(folder, FILES.exitCode);
  return code === undefined ? undefined : { code, signal: readText(folder, FILES.exitSignal)?.trim() || undefined };
}

export function readSession(handle: string): SessionInfo | undefined {
  if (!isHandle(handle)) return undefined;
  const folder = sessionFolder(handle);
  if (!pathExists(join(folder, FILES.pid))) return undefined;
  const record = readSessionRecord(folder);
  const description = record ? describeRecord(record) : describeMeta(folder);
  const pid = record?.leader?.pid ?? readNumber(folder, FILES.pid);
  // In this order: once the holder is gone, the exit that it recorded is final.
  const running = hasProcess(folder, record, pid);
  const exit = readExit(folder);
  const alive = running && exit === undefined;
  if (!alive && !pathExists(folder)) return undefined;
  return { handle, ...description, alive, pid: alive ? pid : undefined, exit, logPath: join(folder, FILES.log) };
}

export function requireSession(handle: string): SessionInfo {
  const session = readSession(handle);
  if (!session) throw notFound(handle);
  return session;
}

/** The path of a session's terminal. The system removes that once the holder has gone, however it ended. */
export function sessionDevice(handle: string): string | undefined {
  return readText(sessionFolder(handle), FILES.device)?.trim() || undefined;
}

/** False for a live session means that its holder was killed, and its command has not ended yet. */
export function hasHolder(handle: string): boolean {
  const holder = readSessionRecord(sessionFolder(handle))?.holder;
  const device = sessionDevice(handle);
  return holder === undefined || (isRunning(holder) && (device === undefined || pathExists(device)));
}

export function isAlive(handle: string): boolean {
  return readSession(handle)?.alive ?? false;
}

/** Every session, or every one with this name, oldest first. One that cannot be read is named in a warning. */
export function listSessions(name?: string): SessionInfo[] {
  const sessions = sessionsFolder();
  return listFolder(sessions)
    .flatMap((handle): SessionInfo | [] => {
      try {
        // The name's own file is far cheaper to read than the whole session.
        if (name !== undefined && (!isHandle(handle) || readName(`${sessions}/${handle}`) !== name)) return [];
        return readSession(handle) ?? [];
      } catch (error) {
        warn(`skipping session ${handle}: ${explain(error)}`);
        return [];
      }
    })
    .sort((a, b) => a.startedAt.getTime() - b.startedAt.getTime());
}
