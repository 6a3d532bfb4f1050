// One watcher for any number of readers. It runs only while it has some, and never waits for one: a reader that was busy
// gets the newest value, and none of those between.
import { setImmediate as nextTurn } from "node:timers/promises";

type Source<T> = (key: string, signal: AbortSignal) => AsyncIterable<T>;

interface Run<T> {
  stop: AbortController;
  readers: Set<() => void>;
  latest?: T;
  failure?: { error: unknown };
}

export class Shared<T extends object> {
  private readonly runs = new Map<string, Run<T>>();
  private readonly source: Source<T>;

  constructor(source: Source<T>) {
    this.source = source;
  }

  latest(key: string): T | undefined {
    return this.runs.get(key)?.latest;
  }

  /** The newest value as soon as there is one, then each newer one, until the signal. Throws what the source throws. */
  async *follow(key: string, signal: AbortSignal): AsyncGenerator<T> {
    if (signal.aborted) return;
    const run = this.runs.get(key) ?? this.start(key);
    let resume: (() => void) | undefined;
    const wake = (): void => resume?.();
    run.readers.add(wake);
    signal.addEventListener("abort", wake);
    try {
      for (let seen: T | undefined; !signal.aborted; ) {
        if (run.latest && run.latest !== seen) {
          seen = run.latest;
          yield seen;
        } else if (run.failure) throw run.failure.error;
        else {
          await new Promise<void>((resolve): void => {
            resume = resolve;
          });
        }
      }
    } finally {
      signal.removeEventListener("abort", wake);
      run.readers.delete(wake);
      if (run.readers.size === 0) this.end(key, run);
    }
  }

  private start(key: string): Run<T> {
    const run: Run<T> = { stop: new AbortController(), readers: new Set() };
    this.runs.set(key, run);
    void this.pump(key, run);
    return run;
  }

  private async pump(key: string, run: Run<T>): Promise<void> {
    try {
      for await (const value of this.source(key, run.stop.signal)) {
        run.latest = value;
        for (const wake of run.readers) wake();
        // Every reader that has room takes this value before the next comes.
        await nextTurn();
      }
    } catch (error) {
      run.failure = { error };
      this.end(key, run);
      for (const wake of run.readers) wake();
    }
  }

  private end(key: string, run: Run<T>): void {
    run.stop.abort();
    if (this.runs.get(key) === run) this.runs.delete(key);
  }
}
