// A pseudo-terminal, through node-pty's native module alone. Its JavaScript layer drops the last
// output of a command that exits, changes the environment, and costs start-up time and memory.
import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { errorCode, NbsError, packageFile } from "@nbs/core";
import { FIRST_SIZE, type Size } from "../control.ts";
import type { Launch } from "../launch.ts";

interface PtyAddon {
  fork(
    file: string,
    args: string[],
    env: string[],
    cwd: string,
    columns: number,
    rows: number,
    uid: number,
    gid: number,
    utf8: boolean,
    helperPath: string,
    onExit: (code: number, signal: number) => void,
  ): { fd: number; pid: number; pty: string };
  resize(fd: number, columns: number, rows: number, pixelWidth: number, pixelHeight: number): void;
}

export interface PtyEvents {
  /** The bytes are valid only during the call. */
  output(bytes: Buffer): void;
  /** `signal` is 0 if the command exited. */
  exit(code: number, signal: number): void;
}

export interface Pty {
  pid: number;
  device: string;
  /** Starts passing output on. Until then it waits in the terminal. */
  listen(): void;
  /** Writes what the terminal takes now, and says how much that was. */
  write(bytes: Buffer): number;
  resize(size: Size): void;
  /** Passes on all that has been printed so far. */
  drain(): void;
  close(): void;
}

const PLATFORM = `${process.platform}-${process.arch}`;
/** Far more than a terminal holds. There is a limit because a background job may print for ever. */
const DRAIN_BYTES = 1024 * 1024;

const nativeFile = (name: string): string =>
  packageFile("nbs-ts", `dist/native/node-pty/prebuilds/${PLATFORM}/${name}`);

function loadAddon(): PtyAddon {
  const module = { exports: {} };
  try {
    process.dlopen(module, nativeFile("pty.node"));
  } catch (cause) {
    throw new NbsError(`Cannot load terminal support from ${nativeFile("pty.node")}. Install NBS again.`, { cause });
  }
  return module.exports as PtyAddon;
}

export function openPty({ argv: [file = "", ...args], env, record }: Launch, events: PtyEvents): Pty {
  const addon = loadAddon();
  const pairs = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const { columns, rows } = FIRST_SIZE;
  const helper = nativeFile("spawn-helper");
  const { fd, pid, pty } = addon.fork(file, args, pairs, record.cwd, columns, rows, -1, -1, true, helper, events.exit);
  // With the other end held open here, a command that closes its own descriptors is not hung up on.
  const otherEnd = openSync(pty, constants.O_RDWR | constants.O_NOCTTY);
  const buffer = Buffer.allocUnsafe(65_536);
  const onread = { buffer, callback: (length: number): void => events.output(buffer.subarray(0, length)) };
  let stream: Socket | undefined;

  return {
    pid,
    device: pty,
    listen(): void {
      const { ReadStream } = process.getBuiltinModule("node:tty");
      // An error means that the terminal is gone, and the exit follows.
      stream = new ReadStream(fd, { onread } as SocketConstructorOpts).on("error", () => {}).resume();
    },
    write(bytes: Buffer): number {
      try {
        return stream?.destroyed ? bytes.length : writeSync(fd, bytes);
      } catch (error) {
        return errorCode(error) === "EAGAIN" ? 0 : bytes.length;
      }
    },
    resize(size: Size): void {
      if (!stream?.destroyed) addon.resize(fd, size.columns, size.rows, 0, 0);
    },
    drain(): void {
      try {
        for (let total = 0, length = 1; length > 0 && total < DRAIN_BYTES && !stream?.destroyed; total += length) {
          length = readSync(fd, buffer);
          onread.callback(length);
        }
      } catch {
        // EAGAIN or EIO: there is no more.
      }
    },
    close(): void {
      stream?.destroy();
      closeSync(otherEnd);
    },
  };
}
