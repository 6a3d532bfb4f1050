// Readers take no lock. An event may be acknowledged between the listing and the read, and is then
// passed over without a word. A damaged one is named, skipped and kept.
import { join } from "node:path";
import { explain, failure, listFolder, removeStaleDrafts } from "@nbs/core";
import { type BusEvent, PRIORITIES, type Priority } from "./event.ts";
import { notAnEvent, readEventFile, readHeader } from "./event-file.ts";
import { checkEventName, dateOf, isEventName, microsecondsOf } from "./event-name.ts";
import { parseEvent } from "./event-text.ts";
import { isFile } from "./folder.ts";
import { warnOnce } from "./warn-once.ts";

export interface Scan {
  /** The most urgent first, then the oldest. */
  events: BusEvent[];
  /** The names of files that could not be read as events. */
  malformed: string[];
}

interface Timed {
  microseconds: number;
  event: BusEvent;
}

function causeOf(error: unknown, path: string): string {
  return explain(error).replace(`${path}: `, "");
}

export function scanPending(dir: string): Scan {
  const names = listFolder(dir);
  removeStaleDrafts(dir, names);
  const prefix = join(dir, "/");
  const found: Record<Priority, Timed[]> = { critical: [], high: [], normal: [], low: [] };
  const malformed: string[] = [];
  const skip = (name: string, why: string): void => {
    malformed.push(name);
    warnOnce(`skipping ${why}`);
  };
  for (const name of names) {
    if (!isEventName(name)) continue;
    const microseconds = microsecondsOf(name);
    if (microseconds === undefined) {
      if (isFile(prefix + name)) skip(name, `malformed event filename: ${name}`);
      continue;
    }
    try {
      const header = readHeader(prefix + name);
      if (!header) continue;
      const { source, type, priority } = header;
      found[priority].push({ microseconds, event: { name, source, type, priority, time: dateOf(microseconds) } });
    } catch (error) {
      skip(name, `unreadable event file: ${prefix + name}: ${causeOf(error, prefix + name)}`);
    }
  }
  const sorted = PRIORITIES.map((priority) => found[priority].sort((a, b) => a.microseconds - b.microseconds));
  return { events: ([] as Timed[]).concat(...sorted).map(({ event }) => event), malformed };
}

/** The pending events: the most urgent first, then the oldest. None if the folder is missing. */
export function listPending(dir: string): BusEvent[] {
  return scanPending(dir).events;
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

/** A pending event with its payload, less the last line end, or `undefined` if it is not pending. */
export function readEvent(dir: string, name: string): (BusEvent & { payload: string }) | undefined {
  const bytes = readPendingFile(dir, name);
  if (!bytes) return undefined;
  const content = parseEvent(bytes);
  const microseconds = microsecondsOf(name);
  if (!content) throw failure(`cannot read event ${name}`, notAnEvent().message);
  if (!microseconds) throw failure(`cannot read event ${name}`, "its name does not start with a time. Rename it.");
  const { source, type, priority, payload, isGuessed } = content;
  if (isGuessed) warnOnce(`event ${name} has bytes that are not UTF-8, which were read as Latin-1. Save it as UTF-8.`);
  return { name, source, type, priority, time: dateOf(microseconds), payload };
}
