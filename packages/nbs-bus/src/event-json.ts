// One line of a batch: a JSON object with `source`, `type`, `priority` and perhaps `payload`.
import { isUtf8 } from "node:buffer";
import { isRecord, MAX_NESTING, MAX_TEXT_BYTES, nearest, tooLarge, UsageError } from "@nbs/core";
import { checkEvent, type NewEvent, parsePriority } from "./event.ts";
import { excerpt } from "./excerpt.ts";

/** `name` and `time` are in what `follow --json` prints, and are ignored. */
const FIELDS: readonly string[] = ["source", "type", "priority", "payload", "name", "time"];
const SHAPE = 'Write each event on one line, like {"source":"builder","type":"note","priority":"low"}';
/** A bracket alone, or a member without its object. */
const PRETTY_PRINTED = /^(?:[{}[\]],?$|"[^"]*"\s*:)/;
const COMPACT = "Write one object per line: pipe pretty-printed JSON through jq -c .";

function endOfString(text: string, opening: number): number {
  for (let index = opening + 1; index < text.length; index++) {
    if (text[index] === '"') return index;
    if (text[index] === "\\") index++;
  }
  return text.length;
}

/** The top-level `"key": value` pairs as they are written. Refuses what would be costly to parse. */
function splitMembers(text: string): string[] {
  const members: string[] = [];
  let depth = 0;
  let start = 0;
  let outsideStrings = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (++outsideStrings > MAX_TEXT_BYTES + 4096) throw tooLarge("payload");
    if (character === '"') index = endOfString(text, index);
    else if (character === "{" || character === "[") {
      if (++depth === 1) start = index + 1;
      if (depth > MAX_NESTING) throw new UsageError(`nested more than ${MAX_NESTING} levels deep. Flatten it.`);
    } else if (character === "," ? depth === 1 : (character === "}" || character === "]") && depth-- === 1) {
      members.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return members;
}

/** Parsing it and writing it again would round long numbers. */
function payloadAsWritten(members: readonly string[]): string {
  for (const member of [...members].reverse()) {
    const keyEnd = endOfString(member, 0) + 1;
    if (fieldName(JSON.parse(member.slice(0, keyEnd))) !== "payload") continue;
    return member.slice(member.indexOf(":", keyEnd) + 1).trim();
  }
  return "";
}

function fieldName(key: string): string {
  return key.trim().toLowerCase();
}

function parseObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new UsageError(`not valid JSON. ${PRETTY_PRINTED.test(text) ? COMPACT : SHAPE}`, { cause });
  }
  if (isRecord(value)) return value;
  throw new UsageError(`not a JSON object. ${Array.isArray(value) ? "Split a list with jq -c '.[]'" : SHAPE}`);
}

function unknownField(key: string): string {
  const match = nearest(key, FIELDS.slice(0, 4));
  return `unknown field ${JSON.stringify(excerpt(key))}. ${match ? `Did you mean "${match}"?` : 'Put it in "payload".'}`;
}

/** Gives `undefined` for a blank line, and throws a `UsageError` for a bad one. */
export function parseEventLine(bytes: Buffer): NewEvent | undefined {
  if (!isUtf8(bytes)) throw new UsageError("not UTF-8 text. Convert it with iconv.");
  // This takes off a byte-order mark too, which files joined with `cat` have on any line.
  const text = bytes.toString().trim();
  if (text === "") return undefined;
  const members = splitMembers(text);
  const fields = new Map<string, unknown>();
  for (const [key, value] of Object.entries(parseObject(text))) {
    // Passing over it would lose what it holds.
    if (!FIELDS.includes(fieldName(key))) throw new UsageError(unknownField(key));
    fields.set(fieldName(key), value);
  }
  const textOf = (field: string): string => {
    const value = fields.get(field);
    if (value === undefined) throw new UsageError(`"${field}" is missing. ${SHAPE}`);
    if (typeof value !== "string") throw new UsageError(`"${field}" must be a string. Put it in quotes.`);
    if (/\p{Surrogate}/u.test(value)) throw new UsageError(`"${field}" has half of a surrogate pair. Remove it.`);
    return value;
  };
  const payload = fields.get("payload") ?? null;
  const event: NewEvent = {
    source: textOf("source"),
    type: textOf("type"),
    priority: parsePriority(textOf("priority").trim().toLowerCase()),
    payload: payload === null ? "" : typeof payload === "string" ? textOf("payload") : payloadAsWritten(members),
  };
  checkEvent(event);
  return event;
}
