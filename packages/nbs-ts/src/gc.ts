import { statSync } from "node:fs";
import { join } from "node:path";
import { isRunning, listFolder, NewerFormatError } from "@nbs/core";
import { deleteTree, FILES, REMOVED_PREFIX, removeFolder, sessionFolder, sessionsFolder } from "./folder.ts";
import { isHandle } from "./names.ts";
import { readSessionRecord } from "./record.ts";
import { listSessions, type SessionInfo } from "./session.ts";

export interface Collected {
  removed: { session: SessionInfo; deadHours: number }[];
  alive: number;
  recentDead: number;
}

const HOUR_MS = 3_600_000;
/** No create takes this long. */
const CREATE_MS = 600_000;

const modified = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** When the exit was recorded, or else the last sign of life. */
function endOf({ handle, logPath, startedAt }: SessionInfo): number {
  const recorded = modified(join(sessionFolder(handle), FILES.exitCode));
  return recorded ?? Math.max(modified(logPath) ?? 0, startedAt.getTime());
}

/** A folder whose create was killed before it had a `pid`. */
function isAbandoned(folder: string): boolean {
  if (modified(join(folder, FILES.pid)) !== undefined) return false;
  if (Date.now() - (modified(folder) ?? Date.now()) < CREATE_MS) return false;
  try {
    const record = readSessionRecord(folder);
    return !record || !isRunning(record.holder);
  } catch (error) {
    if (error instanceof NewerFormatError) return false;
    throw error;
  }
}

/** Removes the sessions that ended at least `hours` ago, and what killed creates and kills left. Signals nothing. */
export function collectGarbage(hours: number): Collected {
  const collected: Collected = { removed: [], alive: 0, recentDead: 0 };
  for (const session of listSessions()) {
    const deadHours = Math.floor(Math.max(0, Date.now() - endOf(session)) / HOUR_MS);
    if (session.alive) collected.alive++;
    else if (deadHours < hours) collected.recentDead++;
    else if (removeFolder(sessionFolder(session.handle))) collected.removed.push({ session, deadHours });
  }
  for (const name of listFolder(sessionsFolder())) {
    const folder = join(sessionsFolder(), name);
    if (name.startsWith(REMOVED_PREFIX) || (isHandle(name) && isAbandoned(folder))) deleteTree(folder);
  }
  return collected;
}
