// Waiting is done by file watching. A slow re-check is the net for file systems that give no
// events, for paths that appear later, and for changes that leave no trace in a file.
import { type FSWatcher, statSync, watch } from "node:fs";
import { basename } from "node:path";
import { steadyNow } from "./time.ts";

export interface WatchOptions {
  /** Files or folders. Watch the folder of a file that is replaced by renaming. */
  paths: readonly string[];
  /** Passes over changes to other names. */
  filter?: (name: string) => boolean;
  /** Time between re-checks. The default is 2 s. */
  recheckMs?: number;
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** A longer delay makes a timer fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Watched {
  watcher: FSWatcher;
  inode: number;
}

/** Brings the watchers up to date with paths that have appeared, gone or been replaced. */
function rewatch(watched: Map<string, Watched>, { paths, filter }: WatchOptions, onChange: () => void): void {
  for (const path of paths) {
    try {
      const inode = statSync(path).ino;
      if (watched.get(path)?.inode === inode) continue;
      watched.get(path)?.watcher.close();
      const watcher = watch(path, (event, name) => {
        // The path itself has gone. Its successor may get the same inode number, so it is forgotten now.
        const isGone = event === "rename" && name === basename(path);
        if (isGone) watched.set(path, { watcher, inode: Number.NaN });
        if (isGone || name === null || !filter || filter(name)) onChange();
      });
      watched.set(path, { watcher: watcher.on("error", () => watched.delete(path)), inode });
    } catch {
      // The path is missing, or the system is out of watches: the re-check covers both.
      watched.get(path)?.watcher.close();
      watched.delete(path);
    }
  }
}

/**
 * Yields at once, then after each change, until the timeout or the signal. A change made while the
 * caller is busy gives one more turn, so a caller that looks at the files on every turn misses nothing.
 */
export async function* changes(options: WatchOptions): AsyncGenerator<void> {
  const { recheckMs = 2000, timeoutMs = Number.POSITIVE_INFINITY, signal } = options;
  const deadline = steadyNow() + timeoutMs;
  const watched = new Map<string, Watched>();
  let changed = false;
  let wake: (() => void) | undefined;
  const onChange = (): void => {
    changed = true;
    wake?.();
  };
  signal?.addEventListener("abort", onChange);
  try {
    while (!signal?.aborted) {
      rewatch(watched, options, onChange);
      changed = false;
      const isLastTurn = steadyNow() >= deadline;
      yield;
      if (isLastTurn) return;
      if (changed) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.max(0, Math.min(recheckMs, LONGEST_TIMER_MS, deadline - steadyNow())));
        wake = (): void => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  } finally {
    signal?.removeEventListener("abort", onChange);
    for (const { watcher } of watched.values()) watcher.close();
  }
}

/** The first value other than `undefined` that `check` gives, or `undefined` on timeout. */
export async function waitFor<T>(
  check: () => T | undefined | Promise<T | undefined>,
  options: WatchOptions,
): Promise<T | undefined> {
  for await (const _ of changes(options)) {
    const value = await check();
    if (value !== undefined) return value;
  }
  return undefined;
}
