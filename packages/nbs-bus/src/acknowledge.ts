// An event is pending until it is renamed into `processed/`. Of two racing readers, one wins the rename.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { errorCode, explain, failure, syncFolder, warn } from "@nbs/core";
import { checkEventName, isEventName } from "./event-name.ts";
import { ensureProcessedFolder, isFile, processedFolder } from "./folder.ts";
import { keepForFollowers } from "./inboxes.ts";

function move(dir: string, name: string): boolean {
  const path = join(dir, name);
  if (!isEventName(name) || !isFile(path)) return false;
  ensureProcessedFolder(dir);
  keepForFollowers(dir, name);
  try {
    renameSync(path, join(processedFolder(dir), name));
    return true;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
}

/** Makes moves durable. If that fails they are undone, so that a failed command leaves its events pending. */
function commitMoves(dir: string, names: readonly string[]): void {
  try {
    syncFolder(processedFolder(dir));
    syncFolder(dir);
  } catch (error) {
    for (const name of names) renameSync(join(processedFolder(dir), name), join(dir, name));
    throw error;
  }
}

/** Acknowledges an event. Returns false if it is not pending. */
export function acknowledge(dir: string, name: string): boolean {
  checkEventName(name);
  try {
    if (!move(dir, name)) return false;
    commitMoves(dir, [name]);
    return true;
  } catch (error) {
    throw failure(`cannot acknowledge ${name}`, error);
  }
}

/** Acknowledges many events with one sync, and returns the names that it moved. One that cannot move only warns. */
export function acknowledgeAll(dir: string, names: Iterable<string>): string[] {
  const moved: string[] = [];
  for (const name of names) {
    try {
      checkEventName(name);
      if (move(dir, name)) moved.push(name);
    } catch (error) {
      warn(`cannot acknowledge ${name}: ${explain(error)}`);
    }
  }
  try {
    if (moved.length > 0) commitMoves(dir, moved);
    return moved;
  } catch (error) {
    throw failure("cannot acknowledge", error);
  }
}

/** Whether the event is in `processed/`. It no longer is once it has been pruned. */
export function isAcknowledged(dir: string, name: string): boolean {
  checkEventName(name);
  return isFile(join(processedFolder(dir), name));
}
