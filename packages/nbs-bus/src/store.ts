// An event is written and synced under a temporary name, and then given its own, which fails rather
// than replace another file. The folder is synced last, once for however many events were stored.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { discardDraft, placeDraft, syncFolder, writeDraft } from "@nbs/core";
import type { NewEvent } from "./event.ts";
import { dateOf, microsecondsOf, newEventName } from "./event-name.ts";
import { formatEvent } from "./event-text.ts";
import { isFile, processedFolder } from "./folder.ts";

function place(dir: string, name: string, event: NewEvent): boolean {
  const text = formatEvent(event, dateOf(microsecondsOf(name) ?? Date.now() * 1000));
  return placeDraft(writeDraft(dir, text), `${dir}/${name}`);
}

/** Stores an event unless one of that name is pending or processed, and says whether it did. */
export function storeAs(dir: string, name: string, event: NewEvent): boolean {
  // In the order in which an event moves, so that one being acknowledged is seen in either place.
  return !isFile(join(dir, name)) && !isFile(join(processedFolder(dir), name)) && place(dir, name, event);
}

/** Stores an event under a new name, and returns the name. */
export function store(dir: string, event: NewEvent): string {
  for (;;) {
    // Processes in different containers can share a pid, and so a name. Placing fails if it is pending.
    const name = newEventName(event);
    if (!existsSync(`${processedFolder(dir)}/${name}`) && place(dir, name, event)) return name;
  }
}

/** Makes stored events durable. If that fails they are taken back, so that a retry does not double them. */
export function commit(dir: string, names: readonly string[]): void {
  try {
    syncFolder(dir);
  } catch (error) {
    for (const name of names) discardDraft(join(dir, name));
    throw error;
  }
}
