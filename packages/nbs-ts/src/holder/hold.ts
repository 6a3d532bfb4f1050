// A holder owns one terminal. It appends the output to the log, and types what its two pipes bring.
// Readers follow the log, so none of them, however slow or however killed, can affect the session.
import { constants, openSync, renameSync, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { basename, join } from "node:path";
import { identify, type ProcessIdentity, signalProcess } from "@nbs/core";
import type { Size } from "../control.ts";
import { FILES, PRIVATE } from "../folder.ts";
import type { Launch } from "../launch.ts";
import { writeSessionRecord } from "../record.ts";
import { Appender } from "./appender.ts";
import { attempt, describeExit, recordExit, recordSurvivors, reserveExit, startOnExit } from "./ending.ts";
import { Keyboard } from "./keyboard.ts";
import { openPty, type Pty } from "./pty.ts";
import { requestReader } from "./requests.ts";

const HANG_UP_GRACE_MS = 1000;

/** Opened for writing too, so that it does not end when a writer leaves. */
function openPipe(path: string): number {
  return openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
}

function readPipe(fd: number): Socket {
  return new (process.getBuiltinModule("node:net").Socket)({ fd, writable: false });
}

/** `pid` makes the session exist, so it comes last and whole. */
function publish(folder: string, pty: Pty): void {
  writeFileSync(join(folder, FILES.holderPid), String(process.pid), PRIVATE);
  writeFileSync(join(folder, FILES.device), pty.device, PRIVATE);
  writeFileSync(join(folder, ".pid.draft"), String(pty.pid), PRIVATE);
  renameSync(join(folder, ".pid.draft"), join(folder, FILES.pid));
}

/** A holder that is told to end hangs up on the command, and stays to record its exit. */
function hangUpOnSignals(leader: ProcessIdentity): void {
  for (const signal of ["SIGTERM", "SIGHUP", "SIGINT"]) {
    process.on(signal, (): void => {
      signalProcess(leader, "SIGHUP");
      setTimeout(() => signalProcess(leader, "SIGKILL"), HANG_UP_GRACE_MS);
    });
  }
}

export function hold(folder: string, launch: Launch, onReady: () => void): void {
  const log = new Appender(join(folder, FILES.log));
  const logs = launch.logCopy ? [log, new Appender(launch.logCopy)] : [log];
  const completions = new Appender(join(folder, FILES.completions));
  const sizes = new Appender(join(folder, FILES.sizes));
  const inputPipe = openPipe(join(folder, FILES.input));
  const controlPipe = openPipe(join(folder, FILES.control));
  reserveExit(folder);

  const pty = openPty(launch, {
    output(bytes: Buffer): void {
      for (const file of logs) file.append(bytes);
    },
    exit(code: number, signal: number): void {
      const exit = describeExit(code, signal);
      attempt(() => recordSurvivors(folder, record, pty.pid));
      pty.drain();
      pty.close();
      for (const file of [...logs, completions]) if (file.length > 0) file.finish();
      attempt(() => recordExit(folder, exit));
      attempt(() => startOnExit(folder, basename(folder), launch, exit));
      process.exit(0);
    },
  });
  const record = { ...launch.record, leader: identify(pty.pid) };
  if (record.leader) hangUpOnSignals(record.leader);
  publish(folder, pty);
  writeSessionRecord(folder, record);
  // The creator need not wait for Node's streams to load: the pipes and the terminal keep what comes meanwhile.
  onReady();

  pty.listen();
  const [input, control] = [readPipe(inputPipe), readPipe(controlPipe)];
  const keyboard = new Keyboard(pty, [input, control]);
  input.on("data", (bytes: Buffer) => keyboard.type(bytes));
  control.on(
    "data",
    requestReader({
      input: (bytes: Buffer): void => keyboard.type(bytes),
      resize(size: Size): void {
        pty.drain();
        pty.resize(size);
        sizes.append(Buffer.from(`${log.length} ${size.columns} ${size.rows}\n`));
      },
      prompt(seq: number, code: number): void {
        pty.drain();
        completions.append(Buffer.from(`${seq} ${code}\n`));
      },
    }),
  );
}
