// What a person has stopped, as against what has died.
import { ensureStateFolders, type RecordFormat, readRecord, removeFile, statePath, writeRecord } from "@nbs/core";
import { readHistory } from "nbs-agent";

const STOPPED: RecordFormat<{ handles: string[] }> = {
  version: 1,
  parse: ({ handles }): { handles: string[] } | undefined =>
    Array.isArray(handles) ? { handles: handles.map(String) } : undefined,
};

const pathOf = (root: string): string => statePath(root, "team", "stopped.json");

/** The agents that `stop` has ended since the last `start`. */
export const stoppedWithTeam = (root: string): string[] => readRecord(pathOf(root), STOPPED)?.handles ?? [];

export function noteStopped(root: string, handles: readonly string[]): void {
  if (handles.length === 0) return;
  ensureStateFolders(root, "team");
  writeRecord(pathOf(root), STOPPED, { handles: [...new Set([...stoppedWithTeam(root), ...handles])] });
}

export function clearStopped(root: string): void {
  removeFile(pathOf(root));
}

/** Whether a worker's session was ended by a command. A stop that comes after its death does not count. */
export function wasStopped(root: string, name: string): boolean {
  const last = readHistory({ root, handle: name }).findLast(({ type }) => type === "state");
  return last?.type === "state" && last.ending === "stopped";
}
