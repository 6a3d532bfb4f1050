// An event is `key: value` lines, then `payload: |` and the payload with two spaces before each line.
// It looks like YAML, but nothing is escaped: the indent alone keeps a payload from posing as a field.
import { decodeText, readableText, utcTime } from "@nbs/core";
import { type NewEvent, PRIORITIES, type Priority } from "./event.ts";

export interface EventHeader {
  source: string;
  type: string;
  priority: Priority;
  dedupKey: string | undefined;
}

export interface EventContent extends EventHeader {
  /** Without its last line end. Empty if there is none. */
  payload: string;
  /** Some bytes were not Unicode, and were read as Latin-1. */
  isGuessed: boolean;
}

const USUAL_HEADER =
  /^source: ([!-~]+)\ntype: ([!-~]+)\npriority: (critical|high|normal|low)\ntimestamp: \S+\ndedup-key: (\S+)\n/;

export function dedupKey({ source, type }: NewEvent): string {
  return `${source}:${type}`;
}

export function formatEvent(event: NewEvent, time: Date): string {
  const { source, type, priority, payload } = event;
  const header = `source: ${source}\ntype: ${type}\npriority: ${priority}\ntimestamp: ${utcTime(time)}\ndedup-key: ${dedupKey(event)}\n`;
  return payload ? `${header}payload: |\n  ${payload.replace(/\n$/, "").replaceAll("\n", "\n  ")}\n` : header;
}

/** The quick way, for the start of a file just as NBS writes it. Anything else needs `parseEvent`. */
export function parseUsualHeader(start: string): EventHeader | undefined {
  const match = USUAL_HEADER.exec(start);
  if (!match) return undefined;
  return { source: match[1] as string, type: match[2] as string, priority: match[3] as Priority, dedupKey: match[4] };
}

/** The first line's end is the file's. In a file with LF ends, a CR belongs to the payload. */
function splitLines(text: string): string[] {
  const lines = text.split(/^[^\n\r]*\r/.test(text) ? /\r\n?|\n/ : "\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

function payloadBlock(following: readonly string[]): string {
  const end = following.findIndex((line) => !/^([ \t]|$)/.test(line));
  const block = end < 0 ? [...following] : following.slice(0, end);
  // An empty line of the payload has its indent, so bare ones at the end are an editor's.
  while (block.at(-1) === "") block.pop();
  return block.map((line) => line.replace(/^( {1,2}|\t)/, "")).join("\n");
}

/** Reads an event however it was saved. Gives `undefined` if its source, type or priority is missing. */
export function parseEvent(bytes: Buffer): EventContent | undefined {
  const lines = splitLines(readableText(bytes));
  const fields = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    const match = /^([a-z-]+)[ \t]*:(.*)$/is.exec(line);
    const key = match?.[1]?.toLowerCase();
    if (key === undefined || fields.has(key)) continue;
    const value = match?.[2]?.trim() ?? "";
    const opensBlock = key === "payload" && /^(\|[-+]?)?$/.test(value);
    fields.set(key, opensBlock ? payloadBlock(lines.slice(index + 1)) : value);
  }
  const [source, type, priority] = ["source", "type", "priority"].map((key) => fields.get(key));
  if (!source || !type || !priority) return undefined;
  const word = /[a-z]+/.exec(priority.toLowerCase())?.[0];
  return {
    source,
    type,
    priority: PRIORITIES.find((known) => known === word) ?? "normal",
    dedupKey: fields.get("dedup-key"),
    payload: fields.get("payload") ?? "",
    isGuessed: decodeText(bytes).encoding === "latin1",
  };
}
