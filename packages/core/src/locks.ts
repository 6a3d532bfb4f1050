// Locks are the kernel's (open file description locks on Linux), so they end with their holder.
// They also exclude classic fcntl locks, and a second lock taken by the same process.
import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { errorCode, failure, NbsError, unlessMissing } from "./errors.ts";
import { packageFile } from "./layout.ts";
import { createProgress } from "./output.ts";
import { steadyNow } from "./time.ts";

interface LockAddon {
  tryLock(fd: number, offset: number, length: number, exclusive: boolean): void;
}

export interface Lock {
  release(): void;
}

export interface LockOptions {
  /** The default is 30 s, or the seconds in `NBS_LOCK_TIMEOUT`. */
  timeoutMs?: number;
}

let addon: LockAddon | undefined;

function loadAddon(): LockAddon {
  const platform = `${process.platform}-${process.arch}`;
  const path = packageFile("core", `dist/native/fs-native-extensions/prebuilds/${platform}/fs-native-extensions.node`);
  const module = { exports: {} };
  try {
    // Loading the binary itself takes 0.5 ms; its package's loader takes 18.
    process.dlopen(module, path);
  } catch (cause) {
    throw new NbsError(`Cannot load file locking for ${platform} from ${path}. Install NBS again.`, { cause });
  }
  return module.exports as LockAddon;
}

/** Locks an open file until it is closed; false if another holds it. Exclusive needs a writable descriptor. */
export function tryLockDescriptor(fd: number, exclusive: boolean = true): boolean {
  addon ??= loadAddon();
  try {
    addon.tryLock(fd, 0, 0, exclusive);
    return true;
  } catch (error) {
    if (errorCode(error) === "EAGAIN") return false;
    throw error;
  }
}

function heldLock(fd: number): Lock {
  let isHeld = true;
  return {
    release(): void {
      // By a second release the number may belong to another file.
      if (!isHeld) return;
      isHeld = false;
      try {
        closeSync(fd);
      } catch {
        // The descriptor is closed even so, and the work done under the lock must not look failed.
      }
    },
  };
}

/** Takes the lock on `path`, making the file if need be, or gives `undefined` if it is held. */
export function tryLock(path: string): Lock | undefined {
  let fd: number | undefined;
  try {
    fd = openSync(path, "a", 0o600);
    if (!tryLockDescriptor(fd)) return undefined;
    // A lock on a file that was removed since it was opened would exclude nobody.
    if (fstatSync(fd).ino !== statSync(path, { throwIfNoEntry: false })?.ino) return tryLock(path);
    const lock = heldLock(fd);
    fd = undefined;
    return lock;
  } catch (error) {
    throw failure("Cannot take a lock", error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/**
 * Whether a live process holds the lock on `path`. Creates nothing. Asking holds the lock for an
 * instant, so take a lock that others ask about with `acquireLock`, not with a single `tryLock`.
 */
export function isLocked(path: string): boolean {
  const fd = unlessMissing(() => openSync(path, "r"));
  if (fd === undefined) return false;
  try {
    return !tryLockDescriptor(fd, false);
  } finally {
    closeSync(fd);
  }
}

function defaultTimeoutMs(): number {
  const seconds = process.env.NBS_LOCK_TIMEOUT ?? "";
  return (/^\d*\.?\d+$/.test(seconds) ? Number(seconds) : 30) * 1000;
}

/**
 * The longest pause before the next try. The first tries are quick, as most locks are held for a moment. Under a
 * crowd the lock goes to whoever tries next, so one that has waited long tries more often, and is not starved.
 */
export function retryPauseMs(attempt: number, waitedMs: number): number {
  return Math.min(attempt * 4, 40 / (1 + (waitedMs / 2000) ** 2));
}

/** Waits for the lock on `path`. It retries, because the kernel's own wait cannot be given up. */
export async function acquireLock(path: string, options: LockOptions = {}): Promise<Lock> {
  const timeoutMs = options.timeoutMs ?? defaultTimeoutMs();
  const started = steadyNow();
  const progress = createProgress();
  try {
    for (let attempt = 1; ; attempt++) {
      const lock = tryLock(path);
      if (lock) return lock;
      const waitedMs = steadyNow() - started;
      if (waitedMs >= timeoutMs) {
        throw new NbsError(
          `Timed out after ${timeoutMs / 1000} s waiting for the lock ${path}. ` +
            "Another process holds it: let it finish, or end it if it is stuck.",
        );
      }
      progress.update(`Waiting for the lock ${path}`);
      await new Promise((resolve) => setTimeout(resolve, 1 + Math.random() * retryPauseMs(attempt, waitedMs)));
    }
  } finally {
    progress.clear();
  }
}

export async function withLock<T>(path: string, work: () => T | Promise<T>, options?: LockOptions): Promise<T> {
  const lock = await acquireLock(path, options);
  try {
    return await work();
  } finally {
    lock.release();
  }
}
