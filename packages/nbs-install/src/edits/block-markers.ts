// Finds the managed block's markers in Markdown. A marker in code or in a quotation is the user's text.
import { EditError } from "./edit-error.ts";

export const BEGIN = "<!-- nbs:begin v1 -->";
export const WARNING = "<!-- Written by nbs-install, which replaces any edit between these markers. -->";
export const END = "<!-- nbs:end -->";

const WHOLE_MARKER = /^ {0,3}<!--\s*nbs:(?:begin v(\d+)|end)\s*-->\s*$/;
const PART_OF_MARKER = /<!--\s*nbs:(?:begin|end)\b|\bnbs:(?:begin(?: v\d+)?|end)\s*-->/;
const OPENING_FENCE = /^[ \t]*(?:(?:[-*+]|\d+[.)])[ \t]+)?(`{3,}(?=[^`]*$)|~{3,})/;
const QUOTED_LINE = /^(?: {4}| {0,3}[\t>])/;
const INLINE_CODE = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g;

/** Indexes of lines. */
export interface Markers {
  block?: { begin: number; end: number };
  /** A code fence that runs to the end of the text. */
  openFence?: number;
}

function damaged(index: number, what: string, fix: string): EditError {
  return new EditError(`line ${index + 1} ${what}. ${fix}, then try again.`);
}

function closes(fence: string, line: string): boolean {
  const mark = line.trim();
  return mark.startsWith(fence) && /^(?:`+|~+)$/.test(mark);
}

function markerOn(line: string, index: number): "begin" | "end" | undefined {
  if (!line.includes("nbs:") || QUOTED_LINE.test(line)) return undefined;
  const whole = WHOLE_MARKER.exec(line);
  if (!whole) {
    if (!PART_OF_MARKER.test(line.replace(INLINE_CODE, ""))) return undefined;
    throw damaged(index, "has a damaged NBS marker", `Make the whole line ${BEGIN} or ${END}`);
  }
  const version = whole[1];
  if (version === undefined) return "end";
  if (Number(version) > 1) throw damaged(index, `begins a block of a newer NBS (v${version})`, "Update NBS");
  return "begin";
}

export function findMarkers(lines: readonly string[]): Markers {
  let fence: { mark: string; index: number } | undefined;
  let begin: number | undefined;
  let end: number | undefined;
  for (const [index, line] of lines.entries()) {
    if (fence) {
      if (closes(fence.mark, line)) fence = undefined;
      continue;
    }
    const mark = OPENING_FENCE.exec(line)?.[1];
    if (mark) fence = { mark, index };
    const marker = mark ? undefined : markerOn(line, index);
    if (marker === "begin") {
      if (begin !== undefined) {
        throw damaged(index, `begins a second NBS block, after the one on line ${begin + 1}`, "Delete one of them");
      }
      begin = index;
    } else if (marker === "end") {
      if (begin === undefined || end !== undefined) {
        const fix = `Delete the marker, put ${BEGIN} back, or close any code fence that is open above it`;
        throw damaged(index, "ends an NBS block that has not begun", fix);
      }
      end = index;
    }
  }
  if (begin !== undefined && end !== undefined) return { block: { begin, end } };
  if (fence && hidesBlock(lines, fence.index)) {
    throw damaged(fence.index, "opens a code fence that is never closed, and hides the NBS block", "Close the fence");
  }
  if (begin !== undefined) throw damaged(begin, "begins an NBS block that never ends", `Put ${END} after NBS's text`);
  return { openFence: fence?.index };
}

// The warning tells a block that NBS wrote from markers that someone typed as an example.
function hidesBlock(lines: readonly string[], openFence: number): boolean {
  const trimmed = lines.map((line) => line.trim());
  return trimmed.includes(WARNING) && trimmed.includes(END, openFence);
}
