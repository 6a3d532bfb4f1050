// What the holder does once the command has ended. No step's failure stops the next.
import { closeSync, fsyncSync, ftruncateSync, openSync, renameSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { isFolder, processTable, removeFile, syncFolder } from "@nbs/core";
import { FILES, PRIVATE } from "../folder.ts";
import { bashProgram, type Launch, outsideEnvironment } from "../launch.ts";
import { type SessionRecord, writeSessionRecord } from "../record.ts";
import type { SessionExit } from "../session.ts";

export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    // The disk is full or the folder is gone, and a holder has nobody to tell.
    return undefined;
  }
}

export function describeExit(code: number, signal: number): SessionExit {
  if (signal === 0) return { code, signal: undefined };
  const names = Object.entries(process.getBuiltinModule("node:os").constants.signals);
  return { code: 128 + signal, signal: names.find(([, number]) => number === signal)?.[0] ?? `SIG${signal}` };
}

const reserved = (folder: string, file: string): string => join(folder, `.${file}.reserved`);

/** Takes the room for the exit at the start, so that it can be recorded on a disk that has filled up since. */
export function reserveExit(folder: string): void {
  for (const file of [FILES.exitCode, FILES.exitSignal]) writeFileSync(reserved(folder, file), " ".repeat(16), PRIVATE);
}

function fillReserved(folder: string, file: string, text: string): void {
  const fd = openSync(reserved(folder, file), "r+");
  ftruncateSync(fd, writeSync(fd, text));
  attempt(() => fsyncSync(fd));
  closeSync(fd);
  renameSync(reserved(folder, file), join(folder, file));
}

/** Only now is it certain that the command's pid still names this terminal session, so its members are noted. */
export function recordSurvivors(folder: string, record: SessionRecord, leaderPid: number): void {
  const survivors = processTable()
    .entries()
    .filter(({ session }) => session === leaderPid)
    .map(({ pid, start }) => ({ pid, start }));
  if (survivors.length > 0) writeSessionRecord(folder, { ...record, survivors });
}

/** `exit_code` comes last: whoever sees it sees the rest. */
export function recordExit(folder: string, { code, signal }: SessionExit): void {
  for (const pipe of [FILES.input, FILES.control]) attempt(() => removeFile(join(folder, pipe)));
  attempt(() =>
    signal ? fillReserved(folder, FILES.exitSignal, signal) : removeFile(reserved(folder, FILES.exitSignal)),
  );
  fillReserved(folder, FILES.exitCode, String(code));
  syncFolder(folder);
}

export function startOnExit(folder: string, handle: string, { onExit, env, record }: Launch, exit: SessionExit): void {
  if (!onExit) return;
  const output = attempt(() => openSync(join(folder, FILES.onExitLog), "a", 0o600)) ?? "ignore";
  process.getBuiltinModule("node:child_process").spawn(bashProgram(env), ["-c", "--", onExit], {
    // If its own folder is gone it runs in the session's, where relative paths can do no harm.
    cwd: isFolder(record.cwd) ? record.cwd : folder,
    env: {
      ...outsideEnvironment(env, record.marker),
      NBS_TS_HANDLE: handle,
      NBS_TS_EXIT_CODE: String(exit.code),
      NBS_TS_SIGNAL: exit.signal,
    },
    detached: true,
    stdio: ["ignore", output, output],
  });
}
