// Every scalar is read as text and given its meaning by its key, so `language: no` and `model: 4.10` stay as typed.
import { NewerFormatError, parseInteger, UsageError } from "@nbs/core";
import {
  type Document,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Pair,
  parseDocument,
  visit,
  type YAMLMap,
} from "yaml";
import { doubtAbout, type Key, matchKey, suggestKey } from "../keys.ts";
import { excerpt, fold, type Raw } from "../kinds.ts";
import { checkNesting } from "../nesting.ts";

const SCHEMA_VERSION = 1;
const MAX_WARNINGS = 20;
const MAX_ALIASES = 100;

/** Where a key, or a group of keys such as `runtimes`, stands in a file. */
export interface Place {
  pair: Pair;
  map: YAMLMap;
  parent: Place | undefined;
  line: number;
}

export interface Entry extends Place {
  key: Key;
  /** `null` for a key with no value, and `undefined` for what no key can hold. */
  raw: Raw | null | undefined;
}

export interface ParsedFile {
  document: Document;
  entries: Map<string, Entry>;
  groups: Map<string, Place>;
  /** A key of each team member, also of one with no fields, in the order written. */
  members: Key[];
  warnings: string[];
}

export function isEmpty(node: unknown): boolean {
  if (!isScalar(node)) return !node;
  return !node.tag && (node.type ?? "PLAIN") === "PLAIN" && /^(|~|null)$/i.test(String(node.value ?? ""));
}

/** `verify: ! grep x` has a tag, and would otherwise lose its `!` without a word. */
function scalarText(node: unknown): string | undefined {
  const isText = isScalar(node) && (!node.tag || /^tag:yaml\.org,2002:(str|bool|int|float)$/.test(node.tag));
  return isText ? String(node.value ?? "") : undefined;
}

type Follow = (node: unknown) => unknown;

function rawOf(node: unknown, follow: Follow): Entry["raw"] {
  if (isEmpty(node)) return null;
  if (!isSeq(node)) return scalarText(node);
  const items = node.items.map((item) => scalarText(follow(item)));
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** Aliases are followed one at a time and only under known keys, so no file can make them multiply. */
function aliasFollower(document: Document, refuse: (offset: number, why: string) => never): Follow {
  const anchors = new Map<string, unknown>();
  const targets = new Map<unknown, unknown>();
  visit(document, {
    Value: (_, node): void => void (node.anchor && anchors.set(node.anchor, node)),
    Alias(_, alias): void {
      if (!anchors.has(alias.source)) refuse(alias.range?.[0] ?? 0, "a * names no anchor. Put the value in quotes.");
      if (targets.size >= MAX_ALIASES) refuse(alias.range?.[0] ?? 0, `over ${MAX_ALIASES} aliases. Write some out.`);
      targets.set(alias, anchors.get(alias.source));
    },
  });
  return (node: unknown): unknown => targets.get(node) ?? node;
}

function checkVersion(version: unknown, place: string): void {
  const number = parseInteger(scalarText(version) ?? "");
  if (number === undefined) throw new UsageError(`${place}: schema_version must be a whole number. Remove the line.`);
  if (number <= SCHEMA_VERSION) return;
  throw new NewerFormatError(
    `${place} has schema_version ${number}, and this NBS knows up to ${SCHEMA_VERSION}. Update NBS.`,
  );
}

const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: "a tab indents this line. YAML needs spaces.",
  MULTIPLE_DOCS: "a second YAML document starts here. Remove the --- line.",
};
const LINE_FORM = 'Write "key: value", with a space after the colon, and quote a value that holds ": ".';

/** Finds the keys in a settings file. Their values are not checked, so that a bad one can still be replaced. */
export function parseSettings(text: string, path: string): ParsedFile {
  if (text.includes("\0")) throw new UsageError(`${path} is not text that NBS can read. Save it as UTF-8.`);
  checkNesting(text, `file ${path}`);
  const lineCounter = new LineCounter();
  // The library's own search for repeated keys takes quadratic time.
  const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, keepSourceTokens: true, lineCounter };
  const document: Document = parseDocument(text, options);
  const refuse = (offset: number, why: string): never => {
    const { line } = lineCounter.linePos(offset);
    const unseen = /[\u00a0\u202f\u3000]/.test(text.split("\n")[line - 1] ?? "");
    throw new UsageError(
      `${path}:${line}: ${unseen ? "this line has a no-break or wide space. Type a plain one." : why}`,
    );
  };
  const [error] = document.errors;
  if (error) refuse(error.pos[0], SYNTAX_FAULTS[error.code] ?? `not valid YAML (${error.message}). ${LINE_FORM}`);
  const follow = aliasFollower(document, refuse);
  const file: ParsedFile = { document, entries: new Map(), groups: new Map(), members: [], warnings: [] };
  const warn = (line: number, say: () => string | undefined): void => {
    const message = file.warnings.length < MAX_WARNINGS ? say() : undefined;
    if (message) file.warnings.push(`${path}:${line}: ${message}`);
  };

  const walk = (map: YAMLMap, prefix: string, parent?: Place): void => {
    for (const pair of map.items) {
      const offset = (isScalar(pair.key) ? pair.key : map).range?.[0] ?? 0;
      const place: Place = { pair, map, parent, line: lineCounter.linePos(offset).line };
      const typed = prefix + (scalarText(pair.key) ?? "?");
      const value = follow(pair.value);
      const { name, key } = matchKey(typed) ?? {};
      if (name === undefined) {
        if (fold(typed) === "schemaversion") checkVersion(value, path);
        else warn(place.line, () => `unknown key ${excerpt(typed)}. ${suggestKey(typed)}`);
        continue;
      }
      const earlier = file.entries.get(name) ?? file.groups.get(name);
      if (earlier) refuse(offset, `${name} is already set on line ${earlier.line}. Keep one of the two.`);
      const member = name.startsWith("team.") ? (key ?? matchKey(`${name}.role`)?.key) : undefined;
      if (member) file.members.push(member);
      if (key) {
        file.entries.set(name, { ...place, key, raw: rawOf(value, follow) });
        warn(place.line, () => doubtAbout(key));
        continue;
      }
      file.groups.set(name, place);
      if (isMap(value)) walk(value, `${name}.`, place);
      else if (!isEmpty(value)) refuse(offset, `${name} holds keys, not a value. nbs-config list shows them.`);
    }
  };
  const top = document.contents;
  if (isMap(top)) {
    // First, as a newer file may hold anything.
    if (top.has("schema_version")) checkVersion(top.get("schema_version", true), path);
    walk(top, "");
  } else if (!isEmpty(top)) refuse(top?.range?.[0] ?? 0, `this is not a setting. ${LINE_FORM}`);
  return file;
}

/** A value from the command line or a variable: text, or for a list also `[a, b]`. */
export function typedValue(key: Key, text: string): Raw | undefined {
  if (!key.kind.merge || !/^\s*\[/.test(text)) return text;
  checkNesting(text, `value of ${key.name}`);
  const { contents, errors } = parseDocument(text, { schema: "failsafe", uniqueKeys: false });
  if (errors.length > 0) throw new UsageError(`${key.name} cannot be ${excerpt(text)}. Write a list as [a, b].`);
  return rawOf(contents, (node) => node) ?? undefined;
}
