// A keyed send that is killed will be tried again, and the retry must publish just the events that
// are missing. So, all under the chat's lock: the events are named and noted in `.NAME.events`, the
// message is saved, the events are published, and the note is removed. A note that the next keyed
// send finds is a killed one's, and counts if its key is in the chat.
import { statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { formatRecord, type RecordFormat, readRecord, removeFile } from "@nbs/core";
import { type NewEvent, newEventName, publishAllOnce } from "nbs-bus";
import { findBus, warnOfBus } from "./events.ts";
import { findKeyed } from "./store/find-key.ts";
import type { ChatPaths } from "./store/paths.ts";
import type { Chat } from "./store/state.ts";

export interface OwedEvents {
  key: string;
  events: (NewEvent & { name: string })[];
}

const FORMAT: RecordFormat<OwedEvents> = {
  version: 1,
  // The bus checks each event as it is published.
  parse: ({ key, events }): OwedEvents | undefined =>
    typeof key === "string" && Array.isArray(events) ? { key, events } : undefined,
};

const notePath = ({ folder, chat }: ChatPaths): string => `${folder}/.${basename(chat)}.events`;

/** The note is not synced: it is there for a kill, and events are only notices. */
export function noteEvents(paths: ChatPaths, key: string, events: readonly NewEvent[]): OwedEvents {
  const owed = { key, events: events.map((event) => ({ ...event, name: newEventName(event) })) };
  writeFileSync(notePath(paths), formatRecord(FORMAT, owed), { mode: 0o600 });
  return owed;
}

/** Publishes what is not yet published, and drops the note unless some of it failed. */
export function publishOwed(paths: ChatPaths, { events }: OwedEvents): void {
  try {
    const bus = findBus(paths.folder);
    if (bus === undefined || publishAllOnce(bus, events)) removeFile(notePath(paths));
  } catch (error) {
    warnOfBus(error);
  }
}

/** Finishes the work of a keyed send that was cut short. */
export function settleEvents(chat: Chat): void {
  const path = notePath(chat.paths);
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (size === undefined) return;
  const owed = size > 0 ? readRecord(path, FORMAT) : undefined;
  if (owed && findKeyed(chat, owed.key)) publishOwed(chat.paths, owed);
  else removeFile(path);
}
