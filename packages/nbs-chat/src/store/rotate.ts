// Moves the oldest messages of a long chat to an archive.
import { localTime } from "@nbs/core";
import { formatChatFile, SYSTEM_WRITER } from "../format/chat-file.ts";
import type { Line } from "../format/lines.ts";
import { formatIndex } from "./archives.ts";
import { scannedBody } from "./body.ts";
import { archivePath, archiveStamps } from "./paths.ts";
import { save } from "./save.ts";
import type { Chat } from "./state.ts";

const MAX_LIVE_MESSAGES = 2000;
export const ARCHIVED_MESSAGES: number = 1000;
// Each send copies the live file, and 2,000 of the largest messages would not even fit in memory.
const MAX_LIVE_BYTES = 256 * 1024 * 1024;

export interface Rotation {
  path: string;
  archived: number;
  remaining: number;
}

/** How many messages are due to be archived. */
export function dueForArchive({ ids, stored }: Chat): number {
  if (ids.length > MAX_LIVE_MESSAGES) return ARCHIVED_MESSAGES;
  return (stored.chat?.length ?? 0) > MAX_LIVE_BYTES ? ids.length >>> 1 : 0;
}

function secondAfter(stamp: string): string {
  const time = Date.parse(stamp.replace(/(....)(..)(..)-(..)(..)(..)/, "$1-$2-$3T$4:$5:$6Z"));
  if (Number.isNaN(time)) return "";
  return new Date(time + 1000).toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
}

/** The local time, or later if need be: names never clash, and sort by age even if the clock is set back. */
function freshStamp({ paths, archives, disowned }: Chat): string {
  const used = [...archiveStamps(paths), ...disowned, ...archives.map(({ stamp }) => stamp)];
  const now = localTime("YYYYMMDD-hhmmss");
  return [now, ...used.map(secondAfter)].sort().at(-1) ?? now;
}

/** Needs the lock, and a chat with more than `count` messages. */
export function rotate(chat: Chat, count: number): Rotation {
  const firstId = chat.archives.at(-1)?.nextId ?? 0;
  const range = { stamp: freshStamp(chat), firstId, nextId: chat.ids[count] ?? chat.nextId };
  const old: Line[] = [];
  const lines: Line[] = [];
  let side = old;
  for (const line of chat.lines()) {
    // A damaged line stays with the line above it.
    if (line.id !== undefined) side = line.id < range.nextId ? old : lines;
    side.push(line);
  }
  const lost = chat.lost.filter(({ id }) => id >= range.nextId);
  const lostInArchive = chat.lost.filter(({ id }) => id < range.nextId);
  const after = { ...chat, ...scannedBody(lines), lost, archives: [...chat.archives, range] };
  save(after, {
    chat: formatChatFile({ header: chat.header, lines }),
    archive: formatChatFile({ header: { lastWriter: SYSTEM_WRITER, participants: "archived" }, lines: old }),
    index: formatIndex(chat.identity, range, old, lostInArchive),
  });
  return { path: archivePath(chat.paths, range.stamp), archived: count, remaining: after.ids.length };
}
