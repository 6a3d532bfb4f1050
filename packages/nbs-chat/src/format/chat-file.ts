// A chat file is a header of six lines, then a line per message.
import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { localTime, NbsError, readableText } from "@nbs/core";
import { type Line, splitLines } from "./lines.ts";

export interface Header {
  lastWriter: string;
  /** The number of messages of each sender, in order of first message. An archive keeps no list. */
  participants: ReadonlyMap<string, number> | "archived";
}

export interface ChatFile {
  header: Header;
  lines: Line[];
}

/** A chat file whose lines are not yet split. */
export interface UnsplitFile {
  header: Header;
  body: Buffer;
  /** The number of the body's first line. */
  firstNumber: number;
}

/** The `last-writer` of a new chat and of an archive. */
export const SYSTEM_WRITER: string = "system";
const TITLE = "=== nbs-chat ===";
const ARCHIVED = "(archived)";
const NEWLINE = Buffer.from("\n");

export class NotAChatError extends NbsError {}

export function notAChat(path: string): NbsError {
  return new NotAChatError(
    `Not a chat file: ${path}. A chat starts with '${TITLE}' and its header ends with '---'. Make one with 'nbs-chat create'.`,
  );
}

/** Judges a file by its first bytes, so that a wrong one is neither read whole nor given a lock. */
export function startsLikeChat(path: string): boolean {
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    if (!fstatSync(fd).isFile()) return false;
    const start = Buffer.alloc(256);
    const text = start.toString("latin1", 0, readSync(fd, start));
    // This passes over any byte-order mark, and the zero bytes of UTF-16.
    return text.replace(/^[\s\0\x80-\xff]+|\0/g, "").startsWith(TITLE);
  } finally {
    closeSync(fd);
  }
}

/** The file as NBS would have written it, whatever editor saved it. */
function normalise(bytes: Buffer): Buffer {
  if (bytes.toString("latin1", 0, TITLE.length + 1) === `${TITLE}\n`) return bytes;
  return Buffer.from(readableText(bytes).replace(/\r+\n?/g, "\n"));
}

function parseParticipants(list: string): Header["participants"] {
  if (list === ARCHIVED) return "archived";
  const participants = new Map<string, number>();
  for (const item of list.split(",")) {
    const [, handle, count] = /^(.+)\((\d+)\)$/s.exec(item.trim()) ?? [];
    if (handle !== undefined) participants.set(handle, Number(count));
  }
  return participants;
}

/** Gives `undefined` if the bytes have no chat header. */
export function parseHeader(bytes: Buffer): UnsplitFile | undefined {
  const source = normalise(bytes);
  const fields = new Map<string, string>();
  let hasTitle = false;
  for (let start = 0, number = 1; start < source.length; number++) {
    const newline = source.indexOf(NEWLINE, start);
    const end = newline < 0 ? source.length : newline;
    const text = readableText(source.subarray(start, end)).trim();
    start = end + 1;
    if (text === "") continue;
    if (!hasTitle && text !== TITLE) return undefined;
    hasTitle = true;
    if (text === "---") {
      const participants = parseParticipants(fields.get("participants") ?? "");
      const header = { lastWriter: fields.get("last-writer") ?? "", participants };
      return { header, body: source.subarray(start), firstNumber: number + 1 };
    }
    const colon = text.indexOf(":");
    if (colon > 0) fields.set(text.slice(0, colon).toLowerCase(), text.slice(colon + 1).trim());
  }
  return undefined;
}

export function splitFile({ header, body, firstNumber }: UnsplitFile): ChatFile {
  return { header, lines: splitLines(body, 0, firstNumber) };
}

export function parseChatFile(bytes: Buffer): ChatFile | undefined {
  const file = parseHeader(bytes);
  return file && splitFile(file);
}

export function participantsOf({ participants }: Header): ReadonlyMap<string, number> {
  return participants === "archived" ? new Map() : participants;
}

/** The lines as bytes, copied undecoded and in as few pieces as they allow. */
export function formatBody(lines: readonly Line[]): Buffer[] {
  const pieces: Buffer[] = [];
  let start: number | undefined;
  lines.forEach((line, index): void => {
    start ??= line.start;
    const next = lines[index + 1];
    if (next?.source === line.source && next.start === line.end + 1) return;
    pieces.push(line.source.subarray(start, line.end), NEWLINE);
    start = undefined;
  });
  return pieces;
}

export function joinChatFile({ lastWriter, participants }: Header, body: readonly Buffer[]): Buffer {
  const list =
    participants === "archived" ? ARCHIVED : [...participants].map(([name, count]) => `${name}(${count})`).join(", ");
  const above = `${TITLE}\nlast-writer: ${lastWriter}\nlast-write: ${localTime("YYYY-MM-DDThh:mm:ssZZ")}\nfile-length: `;
  const below = `\nparticipants: ${list}\n---\n`;
  const rest = body.reduce((sum, piece) => sum + piece.length, Buffer.byteLength(above + below));
  // The length counts its own digits.
  const length = rest + String(rest + String(rest).length).length;
  return Buffer.concat([Buffer.from(above + length + below), ...body]);
}

export function formatChatFile({ header, lines }: ChatFile): Buffer {
  return joinChatFile(header, formatBody(lines));
}
