// Works out the state of a chat from its files, whoever wrote them last. Nothing here writes.
import { type ChatFile, notAChat, parseChatFile, participantsOf, SYSTEM_WRITER } from "../format/chat-file.ts";
import { type ArchiveRange, type Companion, newCompanion, parseCompanion, type Slot } from "../format/companion.ts";
import { type Cursors, type CursorsFile, mergeCursors, parseCursors } from "../format/cursors.ts";
import { type Entry, entriesOf } from "../format/lines.ts";
import { type Archive, findUnlistedArchives, slotsFromIndexes } from "./archives.ts";
import { allSlots, assignIds, assignRecordedIds } from "./assign-ids.ts";
import { archiveStamps, type ChatPaths, chatNotFound } from "./paths.ts";
import type { StoredFiles } from "./transaction.ts";

/** An archive that was given its ids just now, and has no index yet. */
export interface AdoptedArchive extends Archive, ArchiveRange {
  lost: readonly Slot[];
}

interface Ids extends Omit<Companion, "slots" | "behind"> {
  /** The live messages. A message's position is its index here. */
  entries: readonly Entry[];
  /** The id of the last message that each handle has read. */
  cursors: Cursors;
  adopted: readonly AdoptedArchive[];
  /** Whether the companion on disk already says all this. */
  isRecorded: boolean;
}

export interface Chat extends ChatFile, Ids {
  paths: ChatPaths;
  stored: StoredFiles;
  cursorsFile: CursorsFile;
  hasDamagedCompanion: boolean;
}

function adopt(
  archives: readonly Archive[],
  earlier: readonly ArchiveRange[],
  lost: readonly Slot[],
): AdoptedArchive[] {
  let nextId = earlier.at(-1)?.nextId ?? 0;
  return archives.map((archive): AdoptedArchive => {
    const firstId = nextId;
    nextId = Math.max(firstId, (entriesOf(archive.lines).at(-1)?.id ?? -1) + 1);
    return { ...archive, firstId, nextId, lost: lost.filter(({ id }) => id >= firstId && id < nextId) };
  });
}

function reconcile(file: ChatFile, companion: Companion, positions: Cursors, unlisted: readonly Archive[]): Ids {
  const lines = [...unlisted.flatMap((archive) => archive.lines), ...file.lines];
  const { lost, added } = assignIds(lines, allSlots(companion), companion.nextId);
  const nextId = companion.nextId + added;
  const entries = entriesOf(file.lines);
  const adopted = adopt(unlisted, companion.archives, lost);
  const archives = [...companion.archives, ...adopted];
  const isLive = ({ id }: Slot): boolean => id >= (adopted.at(-1)?.nextId ?? 0);
  // Positions were written before any line went missing, so they count the recorded lines. Whoever
  // made an unlisted archive has already lowered them.
  const counted = [...companion.slots.filter(isLive), ...entries.filter(({ id }) => id >= companion.nextId)];
  const cursors = mergeCursors(positions, companion.behind, { entries: counted, nextId });
  const isRecorded =
    adopted.length === 0 &&
    entries.length === companion.slots.length &&
    companion.slots.every(({ id, mark }, at) => entries[at]?.id === id && entries[at].mark === mark);
  return { ...companion, nextId, lost: lost.filter(isLive), archives, entries, cursors, adopted, isRecorded };
}

/** Whether the file is another chat than the companion's: no line is known, and its header knows of no others. */
function isAnotherChat({ header }: ChatFile, companion: Companion, { entries, adopted }: Ids): boolean {
  if (header.participants === "archived" || adopted.length > 0) return false;
  if (entries.some(({ id }) => id < companion.nextId)) return false;
  const sent = [...participantsOf(header).values()].reduce((sum, count) => sum + count, 0);
  if (sent !== entries.length) return false;
  return sent === 0 ? header.lastWriter === SYSTEM_WRITER && companion.nextId > 0 : companion.slots.length > 0;
}

function rebuild(paths: ChatPaths, file: ChatFile, positions: Cursors): Ids {
  const archives = findUnlistedArchives(paths, undefined, file.lines);
  const slots = slotsFromIndexes(paths, archives);
  const companion = { ...newCompanion(), lost: slots, nextId: (slots.at(-1)?.id ?? -1) + 1 };
  return { ...reconcile(file, companion, positions, archives), isRecorded: false };
}

function workOutIds(paths: ChatPaths, file: ChatFile, companion: Companion, positions: Cursors): Ids {
  if (file.lines.length > 0 && assignRecordedIds(file.lines, companion.slots)) {
    const entries = file.lines as Entry[];
    const cursors = mergeCursors(positions, companion.behind, { entries, nextId: companion.nextId });
    return { ...companion, entries, cursors, adopted: [], isRecorded: true };
  }
  const unlisted = file.lines.length > 0 ? findUnlistedArchives(paths, companion, file.lines) : [];
  const ids = reconcile(file, companion, positions, unlisted);
  if (!isAnotherChat(file, companion, ids)) return ids;
  return { ...reconcile(file, newCompanion(archiveStamps(paths)), new Map(), []), isRecorded: false };
}

export function chatFrom(paths: ChatPaths, stored: StoredFiles): Chat {
  if (!stored.chat) throw chatNotFound(paths.chat);
  const file = parseChatFile(stored.chat);
  if (!file) throw notAChat(paths.chat);
  const companion = stored.companion && parseCompanion(stored.companion, paths.companion);
  const cursorsFile = parseCursors(stored.cursors);
  const { positions } = cursorsFile;
  const ids = companion ? workOutIds(paths, file, companion, positions) : rebuild(paths, file, positions);
  return {
    ...ids,
    ...file,
    paths,
    stored,
    cursorsFile,
    hasDamagedCompanion: !companion && stored.companion !== undefined,
  };
}
