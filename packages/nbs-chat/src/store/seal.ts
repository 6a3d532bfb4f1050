// A seal is the size and modification time of a chat file whose lines are just those that the companion
// records. While it holds, no line needs checking. File times move in ticks, and an edit within the same
// tick would not show. So a time is only trusted once it is past, and a writer sets its own file's time back.
import type { Stats } from "node:fs";
import type { Seal } from "../format/companion.ts";

/** Twice the longest tick of a kernel's clock. */
const TICK_MS = 20;
/** For file systems that keep whole seconds, or like FAT every other one. */
const COARSE_TICK_MS = 2020;

export interface FileTimes {
  /** The chat file, just after it was read. */
  chat: Stats;
  /** When the reading began. */
  readAt: number;
  /** The companion's status-change time. */
  recordedAt: number;
}

/** For a file about to be written. The time is odd, so a file system that rounds it breaks the seal. */
export function newSeal(size: number): Seal {
  return { size, time: Math.floor((Date.now() - TICK_MS) / 2) * 2 - 1 };
}

/** For a file as it was found, if it is old enough. */
export function sealOf({ chat, readAt }: FileTimes): Seal | undefined {
  const time = Math.floor(chat.mtimeMs);
  return readAt - time > (time % 1000 === 0 ? COARSE_TICK_MS : TICK_MS) ? { size: chat.size, time } : undefined;
}

export function isIntact(seal: Seal | undefined, { chat, recordedAt }: FileTimes): boolean {
  // A program can put the modification time back after an edit, but not the status-change time.
  return seal?.size === chat.size && seal.time === Math.floor(chat.mtimeMs) && chat.ctimeMs <= recordedAt;
}
