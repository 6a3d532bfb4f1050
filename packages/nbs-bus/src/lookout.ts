// Finds the events that a waiting reader has not dealt with yet. File events name them at once. A slow
// sweep lists the folder as well, because the kernel drops file events without notice and some file
// systems give none. Only names are compared, never times, so they may arrive in any order.
import { statSync } from "node:fs";
import { changes, steadyNow, unlessMissing } from "@nbs/core";
import { isEventName, microsecondsOf } from "./event-name.ts";

export interface WaitLimits {
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** A little under the time between two re-checks, so that each of those sweeps. */
const SWEEP_GAP_MS = 1500;
/** Covers a folder's time moving in steps of 2 s, file events that come late, and an acknowledgement undone. */
const SETTLING_SWEEPS = 2;
/** Past this, the kernel's queue has probably overflowed. */
const MAX_HINTS = 16_000;

/** Returns once the event loop has polled, and so has delivered the file events queued until now. */
async function drainFileEvents(): Promise<void> {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

function oldestFirst(names: readonly string[]): string[] {
  const timed = names.map((name) => ({ name, time: microsecondsOf(name) ?? 0 }));
  return timed.sort((a, b) => a.time - b.time).map(({ name }) => name);
}

export class Lookout {
  private readonly dir: string;
  private readonly list: () => string[];
  /** Each name, with the last sweep that saw it. One that has left is forgotten, which bounds the memory. */
  private readonly handled: Map<string, number> = new Map();
  private readonly hints: Set<string> = new Set();
  private sweeps: number = 0;
  private quietSweeps: number = 0;
  private folderStamp: string = "";

  /** `list` gives the names in every place where the reader may still find an event. */
  constructor(dir: string, list: () => string[]) {
    this.dir = dir;
    this.list = list;
  }

  /** Until this is called for a name, every sweep that finds it offers it again. */
  markHandled(name: string): void {
    this.handled.set(name, this.sweeps);
  }

  isHandled(name: string): boolean {
    return this.handled.has(name);
  }

  /** Yields what is there at once, and then what is new after each change, oldest first. A batch may be empty. */
  async *batches({ timeoutMs = Number.POSITIVE_INFINITY, signal }: WaitLimits): AsyncGenerator<string[]> {
    const deadline = steadyNow() + timeoutMs;
    let nextSweep = 0;
    const noteHint = (name: string): boolean => {
      if (!isEventName(name) || this.isHandled(name)) return false;
      if (this.hints.size < MAX_HINTS) this.hints.add(name);
      return true;
    };
    for await (const _ of changes({ paths: [this.dir], filter: noteHint, timeoutMs, signal })) {
      const isDue = steadyNow() >= Math.min(nextSweep, deadline) || this.hints.size >= MAX_HINTS;
      if (isDue) nextSweep = steadyNow() + SWEEP_GAP_MS;
      const swept = isDue && !this.isSettled() ? await this.sweep() : [];
      const names = [...new Set([...this.hints, ...swept])].filter((name) => !this.isHandled(name));
      this.hints.clear();
      yield oldestFirst(names);
    }
  }

  /** Whether a sweep can be spared, so that an idle reader costs nothing however much is pending. */
  private isSettled(): boolean {
    const stats = unlessMissing(() => statSync(this.dir));
    const stamp = `${stats?.ino} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    this.quietSweeps = stamp === this.folderStamp ? this.quietSweeps + 1 : 0;
    this.folderStamp = stamp;
    return this.quietSweeps > SETTLING_SWEEPS;
  }

  private async sweep(): Promise<string[]> {
    this.sweeps++;
    const unhandled: string[] = [];
    for (const name of this.list()) {
      if (this.isHandled(name)) this.markHandled(name);
      else if (isEventName(name)) unhandled.push(name);
    }
    // A file event that came after its name was forgotten would pass for a new one.
    await drainFileEvents();
    for (const [name, lastSeen] of this.handled) {
      if (this.sweeps - lastSeen >= SETTLING_SWEEPS && !this.hints.has(name)) this.handled.delete(name);
    }
    // A damaged file may be mended in place, which leaves no mark on its folder.
    if (unhandled.length > 0) this.quietSweeps = 0;
    return unhandled;
  }
}
