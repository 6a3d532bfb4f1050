// An edit replaces only the characters of its own key, so every other byte of the file stays. A comment inside what
// is replaced moves to a line of its own. The text given here ends with a line end.
import { isMap, isScalar, isSeq, type Pair, type YAMLMap, type YAMLSeq } from "yaml";
import type { Value } from "../kinds.ts";
import { afterColon, commentLines, endOf, indentAt, inline, lineStart, nextLine, startOf } from "./layout.ts";
import type { ParsedFile, Place } from "./parse.ts";

/** New text for a stretch of the old. Its line ends are LF. */
export type Splice = [from: number, to: number, text: string];

/** Items that stay keep their lines, and so their comments. */
function replaceItems(text: string, pair: Pair, list: YAMLSeq, words: readonly string[]): Splice[] {
  const indent = indentAt(text, startOf(list));
  const lines = (added: readonly string[]): string => added.map((word) => `${indent}- ${inline(word)}\n`).join("");
  const splices: Splice[] = [];
  let from = lineStart(text, startOf(list));
  let next = 0;
  for (const item of list.items) {
    const to = nextLine(text, endOf(text, item) || startOf(item));
    const found = isScalar(item) && item.value !== "" && !item.tag ? words.indexOf(String(item.value), next) : -1;
    splices.push(
      found < 0 ? [from, to, commentLines(pair, from, to, indent)] : [from, from, lines(words.slice(next, found))],
    );
    next = Math.max(next, found + 1);
    from = to;
  }
  return [...splices, [from, from, lines(words.slice(next))]];
}

function replaceValue(text: string, { pair, map }: Place, value: Value): Splice[] {
  if (isSeq(pair.value) && !pair.value.flow && Array.isArray(value) && value.length > 0) {
    return replaceItems(text, pair, pair.value, value);
  }
  const [keyAt, from, to] = [startOf(pair.key), afterColon(pair), endOf(text, pair)];
  const line = lineStart(text, keyAt);
  const gap = (to > from && /^[ \t]+(?=[^\s#])/.exec(text.slice(from, to))?.[0]) || " ";
  return [
    [line, line, commentLines(pair, from, to, indentAt(text, keyAt))],
    [from, to, gap + inline(value, map.flow)],
  ];
}

function flowPair([first, ...rest]: readonly string[], value: Value): string {
  return `"${first}": ${rest.length > 0 ? `{${flowPair(rest, value)}}` : inline(value, true)}`;
}

function blockLines(parts: readonly string[], value: Value, indent: string): string {
  return `${parts.map((part, depth) => `${indent}${"  ".repeat(depth)}${part}:`).join("\n")} ${inline(value)}\n`;
}

function addToMap(text: string, map: YAMLMap, parts: readonly string[], value: Value, atEnd: boolean): Splice {
  const last = map.items.at(-1);
  if (map.flow) {
    const at = last ? endOf(text, last) : startOf(map) + 1;
    return [at, at, `${last ? ", " : ""}${flowPair(parts, value)}`];
  }
  const at = atEnd ? text.length : nextLine(text, endOf(text, last));
  return [at, at, blockLines(parts, value, indentAt(text, startOf(map)))];
}

export function setKey(text: string, { document, entries, groups }: ParsedFile, name: string, value: Value): Splice[] {
  const entry = entries.get(name);
  if (entry) return replaceValue(text, entry, value);
  const parts = name.split(".");
  for (let depth = parts.length - 1; depth > 0; depth--) {
    const group = groups.get(parts.slice(0, depth).join("."));
    if (!group) continue;
    const { pair, map } = group;
    const rest = parts.slice(depth);
    if (isMap(pair.value)) return [addToMap(text, pair.value, rest, value, false)];
    const [from, to] = [afterColon(pair), endOf(text, pair)];
    if (map.flow) return [[from, to, ` {${flowPair(rest, value)}}`]];
    const below = nextLine(text, to);
    return [
      [from, to, ""],
      [below, below, blockLines(rest, value, `${indentAt(text, startOf(pair.key))}  `)],
    ];
  }
  const top = document.contents;
  if (isMap(top)) return [addToMap(text, top, parts, value, !document.directives?.docEnd)];
  const at = document.directives?.docEnd ? text.search(/^\.\.\./m) : text.length;
  const word: Splice[] = endOf(text, top) ? [[startOf(top), endOf(text, top), ""]] : [];
  return [...word, [at, at, blockLines(parts, value, "")]];
}

/** A group that would be left empty goes too. */
export function removeKey(text: string, { pair, map, parent }: Place): Splice[] {
  if (parent && map.items.length === 1) return removeKey(text, parent);
  const [from, to] = [startOf(pair.key), endOf(text, pair)];
  const [line, indent] = [lineStart(text, from), indentAt(text, from)];
  if (!map.flow) return [[line, nextLine(text, to), commentLines(pair, from, nextLine(text, to), indent)]];
  const after = /^\s*,[ \t]*/.exec(text.slice(to))?.[0].length ?? 0;
  const previous = map.items[map.items.indexOf(pair) - 1];
  const before = previous && !after ? endOf(text, previous) : from;
  const start = /^\s*,\s*$/.test(text.slice(before, from)) ? before : from;
  const above = lineStart(text, start);
  return [
    [above, above, commentLines(pair, from, to, indent)],
    [start, to + after, ""],
  ];
}
