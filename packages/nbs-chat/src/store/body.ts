// The lines of the live file. A send or an unread check needs only the last few, so under a seal
// the rest are never even split.
import { formatBody } from "../format/chat-file.ts";
import { type Marked, markedOf, slotsOf } from "../format/companion.ts";
import { type Entry, entriesOf, type Line, NEWLINE, splitLines } from "../format/lines.ts";
import { assignIds, assignRecordedIds } from "./assign-ids.ts";

/** A message's position is its index in `ids`. */
export interface Body extends Marked {
  damaged: readonly Line[];
  /** Whether each line holds a message, and they are in the order of their ids. */
  isTidy: boolean;
  /** All lines, in the order of the file. */
  lines(): readonly Line[];
  /** The messages from one position up to another. */
  entries(from?: number, to?: number): Entry[];
  /** The lines as they are to be written. */
  pieces(): Buffer[];
}

/** From lines that have their ids. */
export function scannedBody(lines: readonly Line[]): Body {
  const entries = entriesOf(lines);
  return {
    ...markedOf(entries),
    damaged: entries.length === lines.length ? [] : lines.filter(({ id }) => id === undefined),
    isTidy: lines.every((line, at) => line === entries[at]),
    lines: (): readonly Line[] => lines,
    entries: (from?: number, to?: number): Entry[] => entries.slice(from, to),
    pieces: (): Buffer[] => formatBody(lines),
  };
}

/** Where the line `count` lines before the one at `offset` starts. */
function stepBack(bytes: Buffer, offset: number, count: number): number {
  let start = offset;
  for (let step = 0; step < count; step++) start = start < 2 ? 0 : bytes.lastIndexOf(NEWLINE, start - 2) + 1;
  return start;
}

/**
 * From a sealed file's bytes after the header. A failing disk breaks no seal, so each line that is
 * handed out is still checked, and `onDamage` is given all lines if one is wrong.
 */
export function sealedBody(
  bytes: Buffer,
  firstNumber: number,
  { ids, marks }: Marked,
  onDamage: (lines: readonly Line[]) => void,
): Body {
  const lines = (): Line[] => {
    const all = splitLines(bytes, 0, firstNumber);
    if (assignRecordedIds(all, { ids, marks })) return all;
    assignIds(all, slotsOf({ ids, marks }));
    onDamage(all);
    return all;
  };
  const entries = (from: number = 0, to: number = ids.length): Entry[] => {
    const wanted = { ids: ids.slice(from, to), marks: marks.slice(from, to) };
    if (wanted.ids.length === 0) return [];
    const end = stepBack(bytes, bytes.length, ids.length - to);
    const start = from === 0 ? 0 : stepBack(bytes, end, wanted.ids.length);
    const run = splitLines(bytes.subarray(0, end), start, firstNumber + from);
    if (assignRecordedIds(run, wanted)) return run as Entry[];
    const isWanted = new Set(wanted.ids);
    return entriesOf(lines()).filter(({ id }) => isWanted.has(id));
  };
  return { ids, marks, damaged: [], isTidy: true, lines, entries, pieces: (): Buffer[] => [bytes] };
}

/** The body with more messages, whose ids are the highest. */
export function appended(body: Body, added: readonly Entry[]): Body {
  return {
    ids: body.ids.concat(added.map(({ id }) => id)),
    marks: body.marks.concat(added.map(({ mark }) => mark)),
    damaged: body.damaged,
    isTidy: body.isTidy,
    lines: (): Line[] => body.lines().concat(added),
    entries: (from?: number, to?: number): Entry[] => body.entries().concat(added).slice(from, to),
    pieces: (): Buffer[] => body.pieces().concat(formatBody(added)),
  };
}
