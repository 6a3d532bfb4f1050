// Text as cells of a terminal. All that others wrote goes through `printable` before it is measured or shown.
import stringWidth from "string-width";

const TAB = "    ";
const CONTROLS = /\r\n|[\x00-\x09\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufff9-\ufffb\p{Cs}]/gu;
/** No script stacks this many. More would smear over other rows, and make one cell of any size. */
const PILE = /([\p{M}\p{Cf}]{12})[\p{M}\p{Cf}]+/gu;
const EMOJI_PART = /\p{Extended_Pictographic}|\p{Emoji_Modifier}/gu;
const ASCII = /^[ -~]*$/;
/** `Intl.Segmenter` takes time for the whole string at each step, so it gets small pieces. */
const PIECE = 256;

let segmenter: Intl.Segmenter | undefined;
const widths = new Map<string, number>();

/** Shows control codes as harmless signs. Line ends stay. */
export function printable(text: string): string {
  return text.replace(CONTROLS, signFor).replace(PILE, "$1\ufffd");
}

function signFor(control: string): string {
  if (control === "\r\n") return "\n";
  if (control === "\t") return TAB;
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? "\u2421" : "\ufffd";
}

export function* graphemes(text: string): Generator<string> {
  if (ASCII.test(text)) return yield* text;
  segmenter ??= new Intl.Segmenter();
  for (let start = 0; start < text.length; ) {
    const splitsPair = (text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff;
    const end = start + PIECE + (splitsPair ? 1 : 0);
    const found = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
    // The last may go on in the next piece.
    if (end < text.length && found.length > 1) found.pop();
    for (const grapheme of found) {
      start += grapheme.length;
      yield grapheme;
    }
  }
}

function cellsOf(grapheme: string): number {
  if (grapheme.length === 1 && grapheme >= " " && grapheme <= "~") return 1;
  let width = widths.get(grapheme);
  if (width === undefined) {
    if (widths.size > 30_000) widths.clear();
    width = stringWidth(grapheme);
    widths.set(grapheme, width);
  }
  return width;
}

/** Some terminals draw each part of a joined emoji. A row leaves room for that, or its end would be lost. */
function mostCellsOf(grapheme: string): number {
  const parts = grapheme.length > 2 ? (grapheme.match(EMOJI_PART)?.length ?? 0) : 0;
  return Math.max(cellsOf(grapheme), 2 * parts);
}

/** The cells that one printable line takes. */
export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  let width = 0;
  for (const grapheme of graphemes(text)) width += cellsOf(grapheme);
  return width;
}

/** A row, and where in the text it starts. */
export interface Wrapped {
  text: string;
  start: number;
}

/** Wraps printable text only as far as it is read. With `words`, a row ends at a space where it can, and drops it. */
export function* wrap(text: string, columns: number, words: boolean = true): Generator<Wrapped> {
  let start = 0;
  for (const line of text.split("\n")) {
    let from = 0;
    let at = 0;
    let width = 0;
    let gap: { end: number; width: number } | undefined;
    for (const grapheme of graphemes(line)) {
      const cells = mostCellsOf(grapheme);
      const isGap = words && grapheme === " ";
      let dropped = false;
      while (width + cells > columns && at > from && !dropped) {
        dropped = isGap;
        const cut = dropped ? undefined : gap;
        yield { text: line.slice(from, cut ? cut.end - 1 : at), start: start + from };
        from = cut ? cut.end : at + (dropped ? 1 : 0);
        width = cut ? width - cut.width : 0;
        gap = undefined;
      }
      at += grapheme.length;
      if (dropped) continue;
      width += cells;
      // Indentation is no place to break.
      if (isGap && (gap !== undefined || line.slice(from, at).trim() !== "")) gap = { end: at, width };
    }
    if (from < line.length || from === 0) yield { text: line.slice(from), start: start + from };
    start += line.length + 1;
  }
}

/** Any text as harmless rows of at most `columns` cells. */
export function wrapLines(text: string, columns: number): string[] {
  return Array.from(wrap(printable(text), columns), (row) => row.text);
}

/** The start of a printable line that fits in `columns` cells. */
export function clip(text: string, columns: number): string {
  let width = 0;
  let end = 0;
  for (const grapheme of graphemes(text)) {
    width += cellsOf(grapheme);
    if (width > columns) break;
    end += grapheme.length;
  }
  return text.slice(0, end);
}

/** Any text as one harmless line, cut with an ellipsis. */
export function fit(text: string, columns: number): string {
  if (columns < 1) return "";
  const line = printable(text).replaceAll("\n", " ");
  return clip(line, columns).length === line.length ? line : `${clip(line, columns - 1)}…`;
}
