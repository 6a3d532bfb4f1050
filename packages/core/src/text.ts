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

/** What Windows means by the bytes from 0x80, which in Latin-1 are control codes. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

function detectEncoding(bytes: Buffer): TextEncoding {
  const [first, second, third, fourth] = bytes;
  // Without a mark, UTF-16 shows by the zero half of its first two characters.
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf16be";
  // Latin-1 maps each byte to a character, so an edit writes an unknown code page back unharmed.
  return isUtf8(bytes) ? "utf8" : "latin1";
}

/** Keeps every byte, for a file that is to be written back. To show or compare text, use `readableText`. */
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

function restoreUtf8(latin1: string): string {
  const restored = latin1.replace(/[\xc2-\xf4][\x80-\xbf]+/g, (run: string): string => {
    const bytes = Buffer.from(run, "latin1");
    return isUtf8(bytes) ? bytes.toString() : run;
  });
  return restored.replace(/[\x80-\x9f]/g, (code: string): string => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
}

/** The text as it was meant: a stray byte in UTF-8 reads as Windows-1252, and garbles nothing around it. */
export function readableText(bytes: Buffer): string {
  const { text, encoding } = decodeText(bytes);
  return encoding === "latin1" ? restoreUtf8(text) : text;
}

/** The reverse of `decodeText`. Text that Latin-1 cannot hold is written as UTF-8. */
export function encodeText({ text, encoding, hasBom }: DecodedText): Buffer {
  if (encoding === "latin1" && !/[^\x00-\xff]/.test(text)) {
    return Buffer.from(hasBom ? `\xef\xbb\xbf${text}` : text, "latin1");
  }
  const marked = (hasBom ? BOM : "") + (encoding === "latin1" ? restoreUtf8(text) : text);
  if (encoding === "utf16be") return Buffer.from(marked, "utf16le").swap16();
  return Buffer.from(marked, encoding === "utf16le" ? "utf16le" : "utf8");
}

/** The text of a file of at most 1 MiB, with LF line ends. `onGuess` is called if its code page had to be guessed. */
export function readTextFile(path: string, onGuess?: () => void): string {
  const fd = openSync(path, "r");
  try {
    const bytes = readLimited(fd, `file ${path}`);
    if (onGuess && detectEncoding(bytes) === "latin1") onGuess();
    return readableText(bytes).replace(/\r\n?/g, "\n");
  } catch (error) {
    throw withPath(error, path);
  } finally {
    closeSync(fd);
  }
}

/** As much of the start of a text as fits into `maxBytes` of UTF-8, in whole characters. */
export function leadingBytes(text: string, maxBytes: number): string {
  const bytes = Buffer.from(text.slice(0, maxBytes + 1));
  let end = Math.min(maxBytes, bytes.length);
  while (((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
  return bytes.toString("utf8", 0, end);
}
