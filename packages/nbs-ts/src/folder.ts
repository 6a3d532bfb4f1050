// Where a session's files are. docs/formats/sessions.md describes each.
import { readFileSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  failure,
  homeFolder,
  NotFoundError,
  parseInteger,
  pathExists,
  randomHex,
  UsageError,
  unlessMissing,
} from "@nbs/core";
import { isHandle, printable } from "./names.ts";

export const FILES = {
  record: "session.json",
  meta: "meta",
  name: "name",
  pid: "pid",
  holderPid: "daemon_pid",
  device: "slave_pty",
  log: "output.log",
  sizes: "sizes.log",
  completions: "completion.log",
  input: "input.fifo",
  control: "control.fifo",
  exitCode: "exit_code",
  exitSignal: "exit_signal",
  onExitLog: "on-exit.log",
  readCursor: "read_cursor",
  completionCursor: "completion_cursor",
  bashrc: "bashrc",
  script: "command.sh",
} as const;

export const PRIVATE = { mode: 0o600 } as const;
export const REMOVED_PREFIX: string = ".removed-";

export function sessionsFolder(): string {
  return resolve(homeFolder(), ".nbs-ts", "sessions");
}

export function invalidHandle(text: string): UsageError {
  return new UsageError(`invalid handle '${printable(text)}': must be 8 hex characters, or a session name`);
}

export function notFound(reference: string): NotFoundError {
  return new NotFoundError(`session '${reference}' not found`, { prefix: "nbs-ts: " });
}

export function sessionFolder(handle: string): string {
  if (!isHandle(handle)) throw invalidHandle(handle);
  return join(sessionsFolder(), handle);
}

/** The text of a file in a session's folder, if it is there. */
export function readText(folder: string, file: string): string | undefined {
  // `join` is slow enough to show in a search of a hundred sessions.
  const path = `${folder}/${file}`;
  // Asking first is cheaper than the exception.
  return pathExists(path) ? unlessMissing(() => readFileSync(path, "utf8")) : undefined;
}

export function readNumber(folder: string, file: string): number | undefined {
  return parseInteger(readText(folder, file)?.trim() ?? "");
}

/** Removes a session's folder, and says whether this call did. The rename makes it vanish at once. */
export function removeFolder(folder: string): boolean {
  const aside = join(folder, "..", REMOVED_PREFIX + randomHex(12));
  try {
    if (!unlessMissing(() => renameSync(folder, aside) ?? true)) return false;
  } catch {
    // A full disk may have no room for the new name.
    return deleteTree(folder);
  }
  return deleteTree(aside);
}

export function deleteTree(path: string): true {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    return true;
  } catch (error) {
    throw failure("Cannot remove a session", error);
  }
}
