// Plans a log's next content. Apart from the count, every byte stays, and new text takes the file's own encoding
// and line ends.
import { type DecodedText, encodeText } from "@nbs/core";
import { type EntryOutline, headerLine, headerLines, isFiller } from "./outline.ts";

const MAX_ENTRIES = 500;
const ARCHIVE_STEP = 250;

export interface LogEdit {
  log: Buffer;
  /** How many entries `log` holds. */
  entries: number;
  /** The oldest entries, if they are to leave the log. */
  archive?: Buffer;
}

function withCount(text: string, count: number, lineEnd: string): string {
  const line = headerLine(text, "Decision count");
  if (line) {
    const counted = line.text.replace(/(:(?:\*\*|__)?[ \t]*).*/s, (_, label: string): string => `${label}${count}`);
    return text.slice(0, line.start) + counted + text.slice(line.start + line.text.length);
  }
  const last = headerLines(text).findLast((one) => !isFiller(one.text));
  const at = last ? last.start + last.text.length : 0;
  const added = `Decision count: ${count}`;
  return text.slice(0, at) + (last ? lineEnd + added : added + lineEnd + lineEnd) + text.slice(at);
}

export function planAppend(file: DecodedText, entries: readonly EntryOutline[], entry: string): LogEdit {
  const lineEnd = /\r\n?|\n/.exec(file.text)?.[0] ?? "\n";
  const added = `${/[\r\n]$/.test(file.text) ? "" : "\n"}\n---\n\n${entry}`.replaceAll("\n", lineEnd);
  // A code page cannot hold all text, so such a file gets UTF-8, which readers tell from the bytes around it.
  const text = file.text + (file.encoding === "latin1" ? Buffer.from(added).toString("latin1") : added);
  const encode = (content: string, count: number): Buffer =>
    encodeText({ ...file, text: withCount(content, count, lineEnd) });

  const total = entries.length + 1;
  const moved = Math.max(0, Math.ceil((total - MAX_ENTRIES) / ARCHIVE_STEP)) * ARCHIVE_STEP;
  const [first, firstKept] = [entries[0], entries[moved]];
  if (moved === 0 || !first || !firstKept) return { log: encode(text, total), entries: total };
  return {
    log: encode(text.slice(0, first.start) + text.slice(firstKept.start), total - moved),
    entries: total - moved,
    archive: encode(text.slice(0, firstKept.start), moved),
  };
}
