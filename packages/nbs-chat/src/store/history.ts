// Reading by id, across the archives and the live file.
import { note } from "@nbs/core";
import type { ArchiveRange } from "../format/companion.ts";
import { positionOf } from "../format/cursors.ts";
import { type ChatMessage, decodeEntries, type Entry, entriesOf, type Line } from "../format/lines.ts";
import { readArchive } from "./archives.ts";
import { archivePath } from "./paths.ts";
import type { Chat } from "./state.ts";

const MAX_NAMED_LINES = 10;

export function reportDamage(path: string, lines: readonly Line[]): void {
  const numbers = lines.filter(({ id }) => id === undefined).map(({ number }) => number);
  if (numbers.length === 0) return;
  const named = numbers.slice(0, MAX_NAMED_LINES).join(", ") + (numbers.length > MAX_NAMED_LINES ? ", ..." : "");
  note(`warning: ${numbers.length} message(s) skipped (decode failure): ${path}, line ${named}`);
}

/** For a reader that opens a chat again and again: names its damaged lines only when there are more of them. */
export function createDamageReporter(): (chat: Chat) => void {
  let reported = 0;
  return ({ paths, damaged }: Chat): void => {
    if (damaged.length > reported) reportDamage(paths.chat, damaged);
    reported = damaged.length;
  };
}

export function archivedEntries({ paths, adopted }: Chat, range: ArchiveRange): Entry[] {
  const lines = adopted.find(({ stamp }) => stamp === range.stamp)?.lines ?? readArchive(paths, range);
  reportDamage(archivePath(paths, range.stamp), lines);
  return entriesOf(lines);
}

export function archivedMessages(chat: Chat, range: ArchiveRange): ChatMessage[] {
  return decodeEntries(archivedEntries(chat, range));
}

export function liveEntriesAfter(chat: Chat, id: number): Entry[] {
  return chat.entries(positionOf(id, chat) + 1);
}

/** Every message with a higher id, oldest first. Only the archives that hold one are opened. */
export function messagesAfter(chat: Chat, id: number): ChatMessage[] {
  const archived = chat.archives
    .filter(({ nextId }) => nextId > id + 1)
    .flatMap((range) => archivedMessages(chat, range))
    .filter((message) => message.id > id);
  return archived.concat(decodeEntries(liveEntriesAfter(chat, id)));
}
