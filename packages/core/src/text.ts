// Files that people write are read here, however their editor saved them.
import { isUtf8 } from "node:buffer";
import { closeSync, openSync } from "node:fs";
import { withPath } from "./errors.ts";
import { readLimited } from "./input.ts";

export type TextEncoding = "utf8" | "utf16le" | "utf16be" | "latin1";

export interface DecodedText {
  /** Without a byte-order mark, and with its line ends as they were. */
  text: string;
  encoding: TextEncoding;
  hasBom: boolean;
}

const BOM = "\ufeff";

function detectEncoding(bytes: Buffer): TextEncoding {
  const [first, second, third, fourth] = bytes;
  // Without a mark, UTF-16 shows by the zero half of its first two characters.
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf16be";
  // Latin-1 maps each byte to a character, so an edit writes an unknown code page back unharmed.
  return isUtf8(bytes) ? "utf8" : "latin1";
}

export function decodeText(bytes: Buffer): DecodedText {
  const encoding = detectEncoding(bytes);
  const raw =
    encoding === "utf16be"
      ? Buffer.from(bytes.subarray(0, bytes.length & ~1))
          .swap16()
          .toString("utf16le")
      : bytes.toString(encoding);
  const mark = encoding === "latin1" ? "\xef\xbb\xbf" : BOM;
  const hasBom = raw.startsWith(mark);
  return { text: hasBom ? raw.slice(mark.length) : raw, encoding, hasBom };
}

/** The reverse of `decodeText`. Text that Latin-1 cannot hold is written as UTF-8. */
export function encodeText({ text, encoding, hasBom }: DecodedText): Buffer {
  if (encoding === "latin1" && !/[^\x00-\xff]/.test(text)) {
    return Buffer.from(hasBom ? `\xef\xbb\xbf${text}` : text, "latin1");
  }
  const marked = hasBom ? BOM + text : text;
  if (encoding === "utf16be") return Buffer.from(marked, "utf16le").swap16();
  return Buffer.from(marked, encoding === "utf16le" ? "utf16le" : "utf8");
}

/** The text of a file of at most 1 MiB, with LF line ends. */
export function readTextFile(path: string): string {
  const fd = openSync(path, "r");
  try {
    return decodeText(readLimited(fd, `file ${path}`)).text.replace(/\r\n?/g, "\n");
  } catch (error) {
    throw withPath(error, path);
  } finally {
    closeSync(fd);
  }
}
