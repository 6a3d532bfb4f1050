import { basename } from "node:path";
import { decodeEntries, entriesOf, type MessageContent } from "./format/lines.ts";
import { type TimeRange, viewChat } from "./read.ts";
import { readArchiveLines } from "./store/archives.ts";
import { assignIds } from "./store/assign-ids.ts";
import { archivedMessages, reportDamage } from "./store/history.ts";
import { archivePath, archiveStamps } from "./store/paths.ts";
import type { Chat } from "./store/state.ts";

export interface SearchFilter extends TimeRange {
  handle?: string;
  includeArchives?: boolean;
}

/** An archive that was put beside the chat by hand is searched too, but its messages have no ids. */
export interface FoundMessage extends MessageContent {
  id: number | undefined;
}

export interface SearchHit extends FoundMessage {
  /** The position in its own file. */
  index: number;
  /** The file name, if it is in an archive. */
  archive: string | undefined;
}

const foldAscii = (text: string): string => text.replace(/[A-Z]+/g, (upper: string): string => upper.toLowerCase());

/** A test for a plain substring, ignoring ASCII case. */
export function containing(pattern: string): (text: string) => boolean {
  const folded = foldAscii(pattern);
  return (text: string): boolean => foldAscii(text).includes(folded);
}

function messagesOfArchive(chat: Chat, stamp: string): FoundMessage[] {
  const range = chat.archives.find((archive) => archive.stamp === stamp);
  if (range) return archivedMessages(chat, range);
  const lines = readArchiveLines(chat.paths, stamp);
  assignIds(lines, [], 0);
  reportDamage(archivePath(chat.paths, stamp), lines);
  return decodeEntries(entriesOf(lines)).map((message) => ({ ...message, id: undefined }));
}

/** Yields the hits of one file at a time: the live file, then the archives from newest to oldest. */
export async function* searchChat(path: string, pattern: string, filter: SearchFilter): AsyncGenerator<SearchHit[]> {
  const { after = Number.NEGATIVE_INFINITY, before = Number.POSITIVE_INFINITY } = filter;
  const matches = containing(pattern);
  const isHit = ({ handle, time = 0, text }: FoundMessage): boolean =>
    handle === (filter.handle ?? handle) && time >= after && time <= before && matches(text);
  const hits = (messages: readonly FoundMessage[], archive?: string): SearchHit[] =>
    messages.flatMap((message, index) => (isHit(message) ? [{ ...message, index, archive }] : []));

  const chat = await viewChat(path);
  yield hits(decodeEntries(chat.entries()));
  if (!filter.includeArchives) return;
  for (const stamp of archiveStamps(chat.paths).reverse()) {
    if (!chat.disowned.includes(stamp))
      yield hits(messagesOfArchive(chat, stamp), basename(archivePath(chat.paths, stamp)));
  }
}
