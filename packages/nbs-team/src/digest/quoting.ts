// Agents' text never starts a line of a digest, and holds no control code. In a line of ours it cannot make a tag, a
// link, an image or a table cell either.
import { harmless } from "@nbs/core";

const LINE_ENDS = /\r\n|[\n\r\u2028\u2029]/;
const DIRECTION_MARKS = /[\u202a-\u202e\u2066-\u2069]/g;
const MAX_LINE_LENGTH = 500;

function tame(line: string, maxLength: number): string {
  const shown = line.length > maxLength ? `${line.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "")}…` : line;
  return harmless(shown).replace(DIRECTION_MARKS, "\ufffd");
}

const oneLine = (text: string, maxLength: number): string => tame(String(text).replace(/\s+/g, " ").trim(), maxLength);

/** For the middle of a line. */
export function inline(text: string, maxLength: number = MAX_LINE_LENGTH): string {
  return oneLine(text, maxLength).replace(/[\\`<[|]/g, "\\$&");
}

/** As code, which is shown as it is and can be copied. */
export function code(text: string): string {
  const line = oneLine(text, MAX_LINE_LENGTH);
  const fence = "`".repeat(1 + Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)));
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line || " "}\``;
}

/** The last lines of a text, as an indented block. It must follow a paragraph, and not a list. */
export function block(text: string, maxLines: number): { shown: string; omitted: number } {
  const lines = text.split(LINE_ENDS);
  const shown = lines.slice(-maxLines).map((line) => `    ${tame(line, 4 * MAX_LINE_LENGTH)}`.trimEnd());
  return { shown: shown.join("\n"), omitted: lines.length - shown.length };
}
