// One message is one line: base64 of `handle|epoch: text`, or of `handle|epoch|key=K: text`.
import { keyField, parseKeyField } from "./keys.ts";

export interface Draft {
  handle: string;
  text: string;
  /** A chat holds at most one message with each key. */
  key?: string;
}

export interface MessageContent extends Draft {
  /** Unix time in seconds. The oldest form of line has none. */
  time: number | undefined;
}

export interface ChatMessage extends MessageContent {
  /** Counts from 0, and is never changed or reused while the chat keeps its identity. */
  id: number;
}

/** A line of a chat's body, undecoded. */
export interface Line {
  source: Buffer;
  start: number;
  end: number;
  /** Counts from 1, as in an editor. */
  number: number;
  mark: number;
  /** A damaged line has none. */
  id: number | undefined;
}

/** A line that holds a message. */
export interface Entry extends Line {
  id: number;
}

export const MAX_HANDLE_BYTES: number = 63;
export const LAST_SECOND_OF_9999: number = 253_402_300_799;
const BASE64 = /^[A-Za-z0-9+/]+={0,2}$/;
export const NEWLINE: number = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MIXER = 0x9e3779b1 | 0;

/** A 31-bit checksum, by which a line is known again. It is stored, so it can never change. */
function checksum(view: DataView, start: number, end: number): number {
  let sum = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    sum = Math.imul(sum ^ view.getInt32(at, true), MIXER);
    sum ^= sum >>> 15;
  }
  for (; at < end; at++) {
    sum = Math.imul(sum ^ view.getUint8(at), MIXER);
    sum ^= sum >>> 15;
  }
  return sum >>> 1;
}

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The lines from `offset` on, without empty ones and the white space around each. */
export function splitLines(source: Buffer, offset: number, firstNumber: number): Line[] {
  const view = viewOf(source);
  const size = source.length;
  const lines: Line[] = [];
  for (let next = offset, number = firstNumber; next < size; number++) {
    const from = next;
    const newline = source.indexOf(NEWLINE, from);
    let to = newline < 0 ? size : newline;
    next = to + 1;
    if (to > from && source[to - 1] === RETURN) to--;
    if (to === from) continue;
    let start = from;
    let end = to;
    while (start < end && view.getUint8(start) <= SPACE) start++;
    while (end > start && view.getUint8(end - 1) <= SPACE) end--;
    // A line that was blanked is damage, and is kept as it is.
    if (start === end) lines.push({ source, start: from, end: to, number, mark: 0, id: undefined });
    else lines.push({ source, start, end, number, mark: checksum(view, start, end), id: undefined });
  }
  return lines;
}

/** The mark that these lines would have as one. */
export function joinedMark(lines: readonly Line[]): number {
  const joined = Buffer.concat(lines.map(({ source, start, end }) => source.subarray(start, end)));
  return checksum(viewOf(joined), 0, joined.length);
}

/** The mark of a key, as an archive's index lists it. */
export function keyMark(key: string): string {
  const bytes = Buffer.from(key);
  return checksum(viewOf(bytes), 0, bytes.length).toString(16).padStart(8, "0");
}

export function encodeLine({ id, handle, time = 0, text, key }: ChatMessage): Entry {
  const third = key === undefined ? "" : `|${keyField(key)}`;
  const source = Buffer.from(Buffer.from(`${handle}|${time}${third}: ${text}`).toString("base64"), "latin1");
  return { source, start: 0, end: source.length, number: 0, mark: checksum(viewOf(source), 0, source.length), id };
}

/** Gives `undefined` for a damaged line. */
export function decodeLine({ source, start, end }: Line): MessageContent | undefined {
  const encoded = source.toString("latin1", start, end);
  if (encoded.length % 4 !== 0 || !BASE64.test(encoded)) return undefined;
  const decoded = Buffer.from(encoded, "base64").toString();
  const separator = decoded.indexOf(": ");
  if (separator < 0) return undefined;
  const [handle = "", epoch = "", third] = decoded.slice(0, separator).split("|", 3);
  if (handle === "" || Buffer.byteLength(handle) > MAX_HANDLE_BYTES || /[\0-\x1f]/.test(handle)) return undefined;
  const seconds = /^\d+$/.test(epoch) ? Number(epoch) : 0;
  const time = seconds > 0 && seconds <= LAST_SECOND_OF_9999 ? seconds : undefined;
  const [text, key] = [decoded.slice(separator + 2), parseKeyField(third)];
  return key === undefined ? { handle, time, text } : { handle, time, text, key };
}

export function decodeEntries(entries: readonly Entry[]): ChatMessage[] {
  const messages: ChatMessage[] = [];
  for (const entry of entries) {
    const content = decodeLine(entry);
    if (content) messages.push({ id: entry.id, ...content });
  }
  return messages;
}

/** The lines that hold messages, in the order of their ids. */
export function entriesOf(lines: readonly Line[]): Entry[] {
  return lines.filter((line): line is Entry => line.id !== undefined).sort((a, b) => a.id - b.id);
}
