// Readers take no lock. An event may be acknowledged between the listing and the read, and is then
// passed over without a word. A damaged one is named, skipped and kept.
import { join } from "node:path";
import { explain, failure, listFolder, NbsError, removeStaleDrafts } from "@nbs/core";
import { type BusEvent, type EventWithPayload, PRIORITIES, type Priority } from "./event.ts";
import { notAnEvent, readEventFile, readHeader } from "./event-file.ts";
import { checkEventName, dateOf, isEventName, microsecondsOf } from "./event-name.ts";
import { parseEvent } from "./event-text.ts";
import { isFile } from "./folder.ts";
import { warnOnce } from "./warn-once.ts";

/** Has no `Date`: making one for each event would slow `check`, which needs none. */
export interface ListedEvent extends Omit<BusEvent, "time"> {
  microseconds: number;
}

export interface Scan {
  /** The most urgent first, then the oldest. */
  events: ListedEvent[];
  /** The names of files that could not be read as events. */
  malformed: string[];
}

export function toBusEvent({ name, source, type, priority, microseconds }: ListedEvent): BusEvent {
  return { name, source, type, priority, time: dateOf(microseconds) };
}

function untimedName(): NbsError {
  return new NbsError("its name does not start with a time. Rename it.");
}

function causeOf(error: unknown, path: string): string {
  return explain(error).replace(`${path}: `, "");
}

export function warnOfUnreadable(dir: string, name: string, error: unknown): void {
  const path = join(dir, name);
  if (microsecondsOf(name) === undefined) warnOnce(`skipping malformed event filename: ${name}`);
  else warnOnce(`skipping unreadable event file: ${path}: ${causeOf(error, path)}`);
}

/** Reads those of `names` that are pending events. */
export function scanNames(dir: string, names: readonly string[]): Scan {
  const prefix = join(dir, "/");
  const found: Record<Priority, ListedEvent[]> = { critical: [], high: [], normal: [], low: [] };
  const malformed: string[] = [];
  let latest = 0;
  let isInOrder = true;
  for (const name of names) {
    if (!isEventName(name)) continue;
    try {
      const microseconds = microsecondsOf(name);
      if (microseconds === undefined) {
        if (isFile(prefix + name)) throw untimedName();
        continue;
      }
      const header = readHeader(prefix + name);
      if (!header) continue;
      const { source, type, priority } = header;
      found[priority].push({ name, source, type, priority, microseconds });
      isInOrder &&= microseconds >= latest;
      latest = microseconds;
    } catch (error) {
      malformed.push(name);
      warnOfUnreadable(dir, name, error);
    }
  }
  const groups = PRIORITIES.map((priority) => found[priority]);
  if (!isInOrder) for (const group of groups) group.sort((a, b) => a.microseconds - b.microseconds);
  return { events: ([] as ListedEvent[]).concat(...groups), malformed };
}

export function scanPending(dir: string): Scan {
  const names = listFolder(dir);
  removeStaleDrafts(dir, names);
  return scanNames(dir, names);
}

/** The pending events: the most urgent first, then the oldest. None if the folder is missing. */
export function listPending(dir: string): BusEvent[] {
  return scanPending(dir).events.map(toBusEvent);
}

/** A pending file as it is stored, or `undefined` if it is not pending. */
export function readPendingFile(dir: string, name: string): Buffer | undefined {
  checkEventName(name);
  try {
    return isEventName(name) ? readEventFile(join(dir, name)) : undefined;
  } catch (error) {
    throw failure(`cannot read event ${name}`, causeOf(error, join(dir, name)));
  }
}

export function decodeEvent(name: string, bytes: Buffer): EventWithPayload {
  const content = parseEvent(bytes);
  const microseconds = microsecondsOf(name);
  if (!content) throw notAnEvent();
  if (!microseconds) throw untimedName();
  const { source, type, priority, payload, isGuessed } = content;
  if (isGuessed) warnOnce(`event ${name} has bytes that are not UTF-8, which were read as Latin-1. Save it as UTF-8.`);
  return { name, source, type, priority, time: dateOf(microseconds), payload };
}

/** A pending event with its payload, or `undefined` if it is not pending. */
export function readEvent(dir: string, name: string): EventWithPayload | undefined {
  const bytes = readPendingFile(dir, name);
  try {
    return bytes && decodeEvent(name, bytes);
  } catch (error) {
    throw failure(`cannot read event ${name}`, explain(error));
  }
}
