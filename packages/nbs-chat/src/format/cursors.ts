// `.cursors` holds positions in the live file, which shift when lines go. In memory a cursor is
// the id of the last message read, which does not. This module turns one into the other.
import { readableText } from "@nbs/core";

export type Cursors = ReadonlyMap<string, number>;

export interface CursorsFile {
  positions: Cursors;
  /** The numbers of the lines that could not be understood. */
  damagedLines: number[];
}

/** What positions refer to: the live file's ids in order, and the id of the next message. */
export interface Numbering {
  ids: readonly number[];
  nextId: number;
}

export const NOTHING_READ: number = -1;
export const MAX_POSITION: number = 2_147_483_646;
const COMMENT = "# Read cursors — last-read message index per handle\n";

export function parseCursors(bytes: Buffer | undefined): CursorsFile {
  const positions = new Map<string, number>();
  const damagedLines: number[] = [];
  (bytes ? readableText(bytes).split(/\r*\n|\r/) : []).forEach((raw, index): void => {
    const line = raw.trim();
    const equals = line.indexOf("=");
    if (line.startsWith("#") || equals < 1) return;
    const [, digits] = /^\s*([+-]?\d+)\s*(#.*)?$/.exec(line.slice(equals + 1)) ?? [];
    if (digits === undefined) damagedLines.push(index + 1);
    const position = Math.min(Math.max(Number(digits ?? NOTHING_READ), NOTHING_READ), MAX_POSITION);
    positions.set(line.slice(0, equals).trim(), position);
  });
  return { positions, damagedLines };
}

export function formatCursors(positions: Cursors): string {
  return COMMENT + [...positions].map(([handle, position]) => `${handle}=${position}\n`).join("");
}

/** A position past the end stands for an id as far past the last one given. */
export function idAt(position: number, { ids, nextId }: Numbering): number {
  if (position < 0) return NOTHING_READ;
  return ids[position] ?? nextId + position - ids.length;
}

/** The position of the last message whose id is at most `id`; negative if there is none. */
export function positionOf(id: number, { ids, nextId }: Numbering): number {
  if (id >= nextId) return ids.length + id - nextId;
  let low = 0;
  for (let high = ids.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((ids[middle] ?? nextId) <= id) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function mergeCursors(positions: Cursors, behind: Cursors, numbering: Numbering): Cursors {
  const cursors = new Map([...positions].map(([handle, position]) => [handle, idAt(position, numbering)]));
  for (const [handle, id] of behind) if (!cursors.has(handle)) cursors.set(handle, id);
  return cursors;
}

/** Sorts cursors into those that `.cursors` can hold, and those before the first live message. */
export function splitCursors(cursors: Cursors, numbering: Numbering): { positions: Cursors; behind: Cursors } {
  const positions = new Map<string, number>();
  const behind = new Map<string, number>();
  for (const [handle, id] of cursors) {
    const position = positionOf(id, numbering);
    if (position < 0) behind.set(handle, id);
    else positions.set(handle, position);
  }
  return { positions, behind };
}
