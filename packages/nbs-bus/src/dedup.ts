// With dedup on, looking for a duplicate and storing the event are one step under `.dedup.lock`.
// With it off, publishers take no lock and never list the folder.
import { join } from "node:path";
import { withLock } from "@nbs/core";
import { type NewEvent, rank } from "./event.ts";
import { readHeader } from "./event-file.ts";
import { isEventName, microsecondsOf } from "./event-name.ts";
import { dedupKey } from "./event-text.ts";

function covers(path: string, event: NewEvent): boolean {
  try {
    const header = readHeader(path);
    return header?.dedupKey === dedupKey(event) && rank(header.priority) <= rank(event.priority);
  } catch {
    // No reader will get a damaged event, so it stands in for nothing.
    return false;
  }
}

/** A pending event with the same key, within the window and at least as urgent. Only likely names are opened. */
export function findDuplicate(
  dir: string,
  names: readonly string[],
  event: NewEvent,
  windowSeconds: number,
): string | undefined {
  const labels = `-${event.source}-${event.type}`;
  const earliest = Math.max(1, (Date.now() - windowSeconds * 1000) * 1000);
  return names.find(
    (name) =>
      name.includes(labels) &&
      isEventName(name) &&
      (microsecondsOf(name) ?? 0) >= earliest &&
      covers(join(dir, name), event),
  );
}

export async function withDedupLock<T>(dir: string, windowSeconds: number, work: () => T): Promise<T> {
  return windowSeconds > 0 ? withLock(join(dir, ".dedup.lock"), work) : work();
}
