// `.nbs/team/deaths.json` is the watchdog's count. Only the watcher that holds the lock writes it.
import { isRecord, type RecordFormat, readRecord, statePath, writeRecord } from "@nbs/core";

export interface Deaths {
  handle: string;
  /** The terminal session whose death was counted last. */
  session: string;
  /** Those of the last hour, in Unix milliseconds. */
  times: number[];
  /** Once the watchdog has given up: the name of the event that says so, and whether the human has been told. */
  gave_up?: string;
  told?: boolean;
}

function isDeaths(value: unknown): value is Deaths {
  return (
    isRecord(value) &&
    typeof value.handle === "string" &&
    typeof value.session === "string" &&
    Array.isArray(value.times)
  );
}

const DEATHS: RecordFormat<{ agents: Deaths[] }> = {
  version: 1,
  parse: ({ agents }): { agents: Deaths[] } | undefined =>
    Array.isArray(agents) && agents.every(isDeaths) ? { agents } : undefined,
};

export function readDeaths(root: string): Deaths[] {
  return readRecord(statePath(root, "team", "deaths.json"), DEATHS)?.agents ?? [];
}

/** With no `deaths`, it forgets the handle. */
export function writeDeaths(root: string, handle: string, deaths?: Deaths): void {
  const others = readDeaths(root).filter((entry) => entry.handle !== handle);
  writeRecord(statePath(root, "team", "deaths.json"), DEATHS, { agents: deaths ? [...others, deaths] : others });
}
