// The managed block of an instruction file. Every byte outside it stays.
import { BEGIN, END, findMarkers, WARNING } from "./block-markers.ts";
import { EditError } from "./edit-error.ts";
import { lineEndOf, splitLines } from "./lines.ts";

export interface BlockRecord {
  /** The line ends put before the block: one for a blank line, and another if the last line had none. */
  line_ends: 0 | 1 | 2;
}

const USUAL: BlockRecord = { line_ends: 1 };

export function isBlockRecord(value: unknown): value is BlockRecord {
  if (typeof value !== "object" || value === null || !("line_ends" in value)) return false;
  return value.line_ends === 0 || value.line_ends === 1 || value.line_ends === 2;
}

interface Parts {
  before: string;
  /** The block's lines, with both markers. Empty if there is none: then the text is cut where one would go. */
  block: string[];
  after: string;
}

function cut(text: string): Parts {
  const lines = splitLines(text);
  // A block that was appended to an open code fence would be part of the code.
  const { block, openFence = lines.length } = findMarkers(lines);
  const [start, end] = block ? [block.begin, block.end + 1] : [openFence, openFence];
  return { before: lines.slice(0, start).join(""), block: lines.slice(start, end), after: lines.slice(end).join("") };
}

/** The block's body, with LF and no final line end. Throws if the markers are damaged. */
export function findBlock(text: string): { body: string } | undefined {
  const lines = cut(text).block.map((line) => line.replace(/\r?\n$/, ""));
  if (lines.length === 0) return undefined;
  return { body: lines.slice(lines[1] === WARNING ? 2 : 1, -1).join("\n") };
}

function render(body: string, eol: string): string {
  const lines = [BEGIN, WARNING, ...body.replace(/\r?\n$/, "").split(/\r?\n/), END];
  try {
    findMarkers(lines);
  } catch (cause) {
    throw new EditError("the text for the NBS block holds a marker or an open code fence. Reinstall NBS.", { cause });
  }
  return lines.join(eol);
}

function lineEndsBefore({ before, after }: Parts): BlockRecord["line_ends"] {
  if (before === "" || after !== "") return 0;
  return before.endsWith("\n") ? 1 : 2;
}

/** Replaces the block where it is, or adds one. Keep the record for the next call and for `removeBlock`. */
export function setBlock(text: string, body: string, record?: BlockRecord): { text: string; record: BlockRecord } {
  const parts = cut(text);
  const { before, block, after } = parts;
  if (block.length > 0) {
    const eol = lineEndOf(block.join(""));
    const last = block.at(-1)?.endsWith("\n") ? eol : "";
    return { text: before + render(body, eol) + last + after, record: record ?? USUAL };
  }
  const eol = lineEndOf(text);
  const count = lineEndsBefore(parts);
  return { text: before + eol.repeat(count) + render(body, eol) + eol + after, record: { line_ends: count } };
}

/** Takes out the block and the line ends that came with it. */
export function removeBlock(text: string, record: BlockRecord = USUAL): string {
  const { before, block, after } = cut(text);
  if (block.length === 0) return text;
  const eol = lineEndOf(block.join(""));
  if (record.line_ends === 0 || !before.endsWith(`\n${eol}`)) return before + after;
  // The user's last line keeps its line end once other text follows it.
  const count = record.line_ends === 2 && after === "" && before.endsWith(eol + eol) ? 2 : 1;
  return before.slice(0, -count * eol.length) + after;
}
