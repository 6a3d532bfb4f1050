// An archive is a chat file that no longer changes. Its marks are in a companion of its own, its
// index, so that the live chat costs the same however long its history is.
import { warn } from "@nbs/core";
import { parseChatFile } from "../format/chat-file.ts";
import {
  type ArchiveRange,
  type Companion,
  formatCompanion,
  markedOf,
  parseCompanion,
  type Slot,
} from "../format/companion.ts";
import { decodeEntries, decodeLine, entriesOf, keyMark, type Line } from "../format/lines.ts";
import { allSlots, assignIds, assignRecordedIds } from "./assign-ids.ts";
import { archivePath, archiveStamps, type ChatPaths, companionOf } from "./paths.ts";
import { readIfPresent } from "./transaction.ts";

export interface Archive {
  stamp: string;
  lines: readonly Line[];
}

/** The lines of an archive, without ids. One that cannot be read is named, and has none. */
export function readArchiveLines(paths: ChatPaths, stamp: string): Line[] {
  const path = archivePath(paths, stamp);
  const bytes = readIfPresent(path);
  const file = bytes && parseChatFile(bytes);
  if (!file) warn(`skipping ${bytes ? "damaged" : "missing"} archive: ${path}`);
  return file?.lines ?? [];
}

export function readIndex(paths: ChatPaths, stamp: string): Slot[] | undefined {
  const path = companionOf(archivePath(paths, stamp));
  const bytes = readIfPresent(path);
  const index = bytes && parseCompanion(bytes, path);
  return index && allSlots(index);
}

export function formatIndex(
  identity: string,
  { nextId }: ArchiveRange,
  lines: readonly Line[],
  lost: readonly Slot[],
): string {
  const slots = entriesOf(lines);
  const keys = decodeEntries(slots).flatMap(({ key }) => (key === undefined ? [] : keyMark(key)));
  return formatCompanion(
    { identity, nextId, ...markedOf(slots), lost, members: [], archives: [], disowned: [], behind: new Map() },
    keys,
  );
}

/** Stands in for a missing index: the lines take the last ids of the range, in order. */
function guessSlots(lines: readonly Line[], { firstId, nextId }: ArchiveRange): Slot[] {
  const counted = lines.length === nextId - firstId ? lines : lines.filter(decodeLine);
  const first = Math.max(firstId, nextId - counted.length);
  return counted.flatMap((line, index) =>
    first + index < nextId && decodeLine(line) ? [{ id: first + index, mark: line.mark }] : [],
  );
}

/** The lines of an archive that the companion lists, with their ids. */
export function readArchive(paths: ChatPaths, range: ArchiveRange): Line[] {
  const lines = readArchiveLines(paths, range.stamp);
  const index = readIndex(paths, range.stamp)?.filter(({ id }) => id < range.nextId);
  if (!index || !assignRecordedIds(lines, markedOf(index))) assignIds(lines, index ?? guessSlots(lines, range));
  return lines;
}

/** The archives that hold messages of this chat, but that its companion does not list: another program made them. */
export function findUnlistedArchives(
  paths: ChatPaths,
  companion: Companion | undefined,
  live: readonly Line[],
): Archive[] {
  const newest = companion?.archives.at(-1)?.stamp ?? "";
  const liveMarks = new Set(live.map(({ mark }) => mark));
  const goneMarks = new Set(companion?.marks.filter((mark) => !liveMarks.has(mark)));
  const hasSlots = companion !== undefined && companion.ids.length > 0;
  if (hasSlots && goneMarks.size === 0) return [];
  const archives = archiveStamps(paths)
    .filter((stamp) => stamp > newest && !companion?.disowned.includes(stamp))
    .map((stamp): Archive => ({ stamp, lines: readArchiveLines(paths, stamp) }));
  if (!hasSlots) return archives;
  const first = archives.findIndex(({ lines }) => lines.some(({ mark }) => goneMarks.has(mark)));
  return first < 0 ? [] : archives.slice(first);
}

/** What the indexes of a chat that lost its companion still know, if they are whole and agree. */
export function slotsFromIndexes(paths: ChatPaths, archives: readonly Archive[]): Slot[] {
  const indexes = archives.map(({ stamp }) => readIndex(paths, stamp));
  const slots = indexes.flatMap((index) => index ?? []);
  const isRising = slots.every(({ id }, at) => id > (slots[at - 1]?.id ?? -1));
  return isRising && !indexes.includes(undefined) ? slots : [];
}
