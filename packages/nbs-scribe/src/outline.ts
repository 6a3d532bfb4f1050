// Where the parts of a log lie in its text. Only the start of a line gives structure, and only CR and LF end a
// line, so nothing within a value can pose as a heading or field. Positions let a writer keep every other byte.

export interface Line {
  text: string;
  start: number;
}

export interface EntryOutline {
  /** The number in its id. */
  seconds: number;
  /** The heading, after the id. */
  title: string;
  /** Where the heading starts. */
  start: number;
  /** From the heading on, without the rule and blank lines that lead to the next. */
  lines: string[];
}

export interface Outline {
  entries: EntryOutline[];
  /** The paths that `Previous log:` lines name. */
  links: string[];
  /** The numbers of the lines that start like an entry but have no id. */
  damaged: number[];
}

const HEADING = /^\s{0,3}#{1,6}\s*[*`]*(D[-‐‑–]|ARCHIVE-LINK)(.*)/is;
const ID_AND_TITLE = /^(\d{1,15})(?![\da-z])[*`]*:?(.*)/is;
const RULE = /^\s*([-*_])\1{2,}\s*$/;
const FIELD = /^\s*(?:[-*+•]\s+)?[*_]{0,2}([a-z][a-z _-]{0,30}?)\s?(?::\*\*|:__|[*_]{0,2}\s?:)(.*)/is;

function* linesOf(text: string): Generator<Line> {
  for (const match of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) yield { text: match[1] ?? "", start: match.index };
}

const fieldKey = (name: string): string => name.toLowerCase().replace(/[ _-]/g, "");

/** A line such as `- **Risk tags:** a,b`. Its key is the name in lower case, without spaces. */
export function parseField(line: string): { key: string; value: string } | undefined {
  const [, name, value = ""] = FIELD.exec(line) ?? [];
  return name === undefined ? undefined : { key: fieldKey(name), value: value.trim() };
}

export const isFiller = (line: string): boolean => line.trim() === "" || RULE.test(line);

export function outline(text: string): Outline {
  const found: Outline = { entries: [], links: [], damaged: [] };
  let entry: EntryOutline | undefined;
  let number = 0;
  for (const { text: line, start } of linesOf(text)) {
    number++;
    const [, kind, rest = ""] = HEADING.exec(line) ?? [];
    if (kind !== undefined) {
      const isEntry = kind.length === 2;
      const [, digits, title = ""] = (isEntry && ID_AND_TITLE.exec(rest)) || [];
      entry = digits === undefined ? undefined : { seconds: Number(digits), title: title.trim(), start, lines: [] };
      if (entry) found.entries.push(entry);
      else if (isEntry) found.damaged.push(number);
    }
    if (entry) entry.lines.push(line);
    else {
      const field = parseField(line);
      if (field?.key === "previouslog") found.links.push(field.value.replace(/^`(.*)`$/s, "$1"));
    }
  }
  for (const { lines } of found.entries) lines.length = lines.findLastIndex((line) => !isFiller(line)) + 1;
  return found;
}

/** The lines before the first entry or archive link. */
export function headerLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(text)) {
    if (HEADING.test(line.text)) break;
    lines.push(line);
  }
  return lines;
}

export function headerLine(text: string, name: string): Line | undefined {
  return headerLines(text).find((line) => parseField(line.text)?.key === fieldKey(name));
}

export function headerField(text: string, name: string): string | undefined {
  return parseField(headerLine(text, name)?.text ?? "")?.value;
}
