import { warn, writeFileAtomic } from "@nbs/core";
import { joinChatFile } from "../format/chat-file.ts";
import { formatCompanion, type Slot } from "../format/companion.ts";
import { formatCursors, splitCursors } from "../format/cursors.ts";
import { formatIndex } from "./archives.ts";
import { archivePath, companionOf } from "./paths.ts";
import { newSeal } from "./seal.ts";
import type { Chat } from "./state.ts";
import { type Change, commit, recover, UnsyncedError } from "./transaction.ts";

const PRIVATE = { mode: 0o600 };

/** A lost id whose line has a twin in the file is forgotten, or the twin could be taken for it. */
function stillLost({ lost, marks }: Chat): readonly Slot[] {
  if (lost.length === 0) return lost;
  const present = new Set(marks);
  return lost.filter(({ mark }) => !present.has(mark));
}

/** Writes what the new companion will rely on or replace. None of it counts until that is in place. */
function prepare({ paths, identity, adopted, stored, hasDamagedCompanion }: Chat): void {
  for (const archive of adopted) {
    const index = formatIndex(identity, archive, archive.lines, archive.lost);
    writeFileAtomic(companionOf(archivePath(paths, archive.stamp)), index, PRIVATE);
  }
  if (hasDamagedCompanion && stored.companion) {
    writeFileAtomic(`${paths.companion}.damaged`, stored.companion, PRIVATE);
    warn(`rebuilding damaged file: ${paths.companion} (kept as ${paths.companion}.damaged)`);
  }
}

/** The companion and cursors of this state. */
export function bookkeeping(chat: Chat): { companion: string; cursors: string } {
  const { positions, behind } = splitCursors(chat.cursors, chat);
  const companion = formatCompanion({ ...chat, lost: stillLost(chat), behind });
  return { companion, cursors: formatCursors(positions) };
}

/** Saves the companion and cursors where they differ from those on disk, as one change with `files`. Needs the lock. */
export function save(chat: Chat, files: Change = {}): void {
  const fresh = files.chat && chat.isTidy ? newSeal(files.chat.length) : undefined;
  const { companion, cursors } = bookkeeping(files.chat ? { ...chat, seal: fresh } : chat);
  const change = { ...files };
  if (files.chat || companion !== chat.stored.companion?.toString()) change.companion = companion;
  if (cursors !== formatCursors(chat.cursorsFile.positions)) change.cursors = cursors;
  prepare(chat);
  commit(chat.paths, change, fresh?.time);
}

/** Saves a change to the messages. If it throws, the chat holds the messages that it did before. */
export function saveMessages(before: Chat, after: Chat): void {
  try {
    save(after, { chat: joinChatFile(after.header, after.pieces()) });
  } catch (error) {
    if (error instanceof UnsyncedError) {
      // A caller who is told of a failure will try again. A reader may have seen the new id, so it stays spent.
      recover(before.paths);
      commit(before.paths, {
        chat: before.stored.chat,
        ...bookkeeping({ ...before, nextId: after.nextId, seal: undefined }),
      });
    }
    throw error;
  }
}
