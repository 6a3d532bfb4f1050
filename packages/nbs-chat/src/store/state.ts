// Works out the state of a chat from its files, whoever wrote them last. Nothing here writes.
import {
  type ChatFile,
  type Header,
  notAChat,
  parseHeader,
  participantsOf,
  SYSTEM_WRITER,
  splitFile,
  type UnsplitFile,
} from "../format/chat-file.ts";
import { type ArchiveRange, type Companion, newCompanion, parseCompanion, type Slot } from "../format/companion.ts";
import { type Cursors, type CursorsFile, mergeCursors, parseCursors } from "../format/cursors.ts";
import { entriesOf, NEWLINE } from "../format/lines.ts";
import { type Archive, findUnlistedArchives, slotsFromIndexes } from "./archives.ts";
import { allSlots, assignIds, assignRecordedIds } from "./assign-ids.ts";
import { type Body, scannedBody, sealedBody } from "./body.ts";
import { reportDamage } from "./history.ts";
import { archiveStamps, type ChatPaths, chatNotFound } from "./paths.ts";
import { type FileTimes, isIntact, sealOf } from "./seal.ts";
import type { StoredFiles } from "./transaction.ts";

/** An archive that was given its ids just now, and has no index yet. */
export interface AdoptedArchive extends Archive, ArchiveRange {
  lost: readonly Slot[];
}

interface Ids extends Omit<Companion, "behind">, Body {
  /** The id of the last message that each handle has read. */
  cursors: Cursors;
  adopted: readonly AdoptedArchive[];
  /** Whether the companion on disk already says all this. */
  isRecorded: boolean;
}

export interface Chat extends Ids {
  header: Header;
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
  const body = scannedBody(file.lines);
  const adopted = adopt(unlisted, companion.archives, lost);
  const archives = [...companion.archives, ...adopted];
  const isLive = (id: number): boolean => id >= (adopted.at(-1)?.nextId ?? 0);
  // Positions were written before any line went missing, so they count the recorded lines. Whoever
  // made an unlisted archive has already lowered them.
  const counted = [...companion.ids.filter(isLive), ...body.ids.filter((id) => id >= companion.nextId)];
  const cursors = mergeCursors(positions, companion.behind, { ids: counted, nextId });
  const isRecorded =
    adopted.length === 0 &&
    body.ids.length === companion.ids.length &&
    body.ids.every((id, at) => id === companion.ids[at] && body.marks[at] === companion.marks[at]);
  return {
    ...companion,
    ...body,
    nextId,
    lost: lost.filter(({ id }) => isLive(id)),
    archives,
    cursors,
    adopted,
    isRecorded,
  };
}

/** Whether the file is another chat than the companion's: no line is known, and its header knows of no others. */
function isAnotherChat({ header }: ChatFile, companion: Companion, { ids, adopted }: Ids): boolean {
  if (header.participants === "archived" || adopted.length > 0) return false;
  if (ids.some((id) => id < companion.nextId)) return false;
  const sent = [...participantsOf(header).values()].reduce((sum, count) => sum + count, 0);
  if (sent !== ids.length) return false;
  return sent === 0 ? header.lastWriter === SYSTEM_WRITER && companion.nextId > 0 : companion.ids.length > 0;
}

function rebuild(paths: ChatPaths, file: ChatFile, positions: Cursors): Ids {
  const archives = findUnlistedArchives(paths, undefined, file.lines);
  const slots = slotsFromIndexes(paths, archives);
  const companion = { ...newCompanion(), lost: slots, nextId: (slots.at(-1)?.id ?? -1) + 1 };
  return { ...reconcile(file, companion, positions, archives), isRecorded: false };
}

function asRecorded(body: Body, companion: Companion, positions: Cursors): Ids {
  const cursors = mergeCursors(positions, companion.behind, companion);
  return { ...companion, ...body, cursors, adopted: [], isRecorded: true };
}

function workOutIds(paths: ChatPaths, file: ChatFile, companion: Companion, positions: Cursors): Ids {
  if (file.lines.length > 0 && assignRecordedIds(file.lines, companion)) {
    return asRecorded(scannedBody(file.lines), companion, positions);
  }
  const unlisted = file.lines.length > 0 ? findUnlistedArchives(paths, companion, file.lines) : [];
  const ids = reconcile(file, companion, positions, unlisted);
  if (!isAnotherChat(file, companion, ids)) return ids;
  return { ...reconcile(file, newCompanion(archiveStamps(paths)), new Map(), []), isRecorded: false };
}

function findIds(
  paths: ChatPaths,
  file: UnsplitFile,
  times: FileTimes,
  companion: Companion | undefined,
  positions: Cursors,
): Ids {
  // Without its last line end, the file would swallow the next message.
  if (companion && isIntact(companion.seal, times) && file.body.at(-1) === NEWLINE) {
    const body = sealedBody(file.body, file.firstNumber, companion, (lines) => reportDamage(paths.chat, lines));
    return asRecorded(body, companion, positions);
  }
  const split = splitFile(file);
  const ids = companion ? workOutIds(paths, split, companion, positions) : rebuild(paths, split, positions);
  const canSeal = ids.isTidy && Buffer.concat(ids.pieces()).equals(file.body);
  return { ...ids, seal: canSeal ? sealOf(times) : undefined };
}

export function chatFrom(paths: ChatPaths, stored: StoredFiles): Chat {
  if (!stored.chat || !stored.times) throw chatNotFound(paths.chat);
  const file = parseHeader(stored.chat);
  if (!file) throw notAChat(paths.chat);
  const companion = stored.companion && parseCompanion(stored.companion, paths.companion);
  const cursorsFile = parseCursors(stored.cursors);
  return {
    ...findIds(paths, file, stored.times, companion, cursorsFile.positions),
    header: file.header,
    paths,
    stored,
    cursorsFile,
    hasDamagedCompanion: !companion && stored.companion !== undefined,
  };
}
