// Notices are the events that NBS's own tools publish beside their real work. They bypass dedup and
// the bus's settings, a project without a bus gets none, and a failure never fails the work.
import { explain, isFolder, warn } from "@nbs/core";
import { checkEvent, type NewEvent } from "./event.ts";
import { checkEventName } from "./event-name.ts";
import { commit, store, storeAs } from "./store.ts";

function warnOfFailure({ source, type }: NewEvent, error: unknown): void {
  warn(`bus publish failed (source=${source} type=${type}): ${explain(error)}`);
}

/** Publishes each event that it can, and returns the names of those. */
export function publishNotices(dir: string, events: readonly NewEvent[]): string[] {
  const stored = new Map<string, NewEvent>();
  for (const event of events) {
    try {
      if (!isFolder(dir)) return [];
      checkEvent(event);
      stored.set(store(dir, event), event);
    } catch (error) {
      warnOfFailure(event, error);
    }
  }
  const names = [...stored.keys()];
  try {
    if (names.length > 0) commit(dir, names);
    return names;
  } catch (error) {
    for (const event of stored.values()) warnOfFailure(event, error);
    return [];
  }
}

/**
 * Publishes exactly once: take a name from `newEventName`, store it, then call this, and call it again
 * after a crash. A repeat adds nothing while the event is pending or in `processed/`. Callers that share
 * a name hold a lock of their own. Returns false, after a warning, if it is still to be done.
 */
export function publishOnce(dir: string, name: string, event: NewEvent): boolean {
  return publishAllOnce(dir, [{ ...event, name }]);
}

/** `publishOnce` for many events, with one sync of the folder. Returns false if any is still to be done. */
export function publishAllOnce(dir: string, events: readonly (NewEvent & { name: string })[]): boolean {
  const stored: string[] = [];
  const present = events.filter((event): boolean => {
    try {
      if (!isFolder(dir)) return true;
      checkEvent(event);
      checkEventName(event.name);
      if (storeAs(dir, event.name, event)) stored.push(event.name);
      return true;
    } catch (error) {
      warnOfFailure(event, error);
      return false;
    }
  });
  try {
    // Also if none is new: the first attempt may have been killed just before its sync.
    if (present.length > 0 && isFolder(dir)) commit(dir, stored);
    return present.length === events.length;
  } catch (error) {
    for (const event of present) warnOfFailure(event, error);
    return false;
  }
}
