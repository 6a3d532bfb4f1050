// Cuts a byte stream into lines as it arrives, whatever its line ends are, and turns UTF-16 into UTF-8.
import { decodeText, MAX_TEXT_BYTES } from "@nbs/core";

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface InputLine {
  /** From 1, blank lines included. */
  number: number;
  /** Without the line end, or `undefined` if the line is too long. No line follows such a one. */
  bytes: Buffer | undefined;
}

/** Holds the largest payload with each byte escaped as `\u0000`. */
export const MAX_LINE_BYTES: number = 7 * MAX_TEXT_BYTES;
const BYTES_TO_TELL_ENCODING = 4;

const asBuffer = (chunk: Uint8Array): Buffer => Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);

function converterFor(start: Buffer): (chunk: Buffer) => Buffer {
  const { encoding } = decodeText(start.subarray(0, BYTES_TO_TELL_ENCODING));
  if (encoding !== "utf16le" && encoding !== "utf16be") return (chunk: Buffer): Buffer => chunk;
  const decoder = new TextDecoder(encoding === "utf16le" ? "utf-16le" : "utf-16be");
  return (chunk: Buffer): Buffer => Buffer.from(decoder.decode(chunk, { stream: true }));
}

async function* asUtf8(chunks: Chunks): AsyncGenerator<Buffer> {
  let start = Buffer.alloc(0);
  let convert: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of chunks) {
    if (convert) {
      yield convert(asBuffer(chunk));
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < BYTES_TO_TELL_ENCODING) continue;
    convert = converterFor(start);
    yield convert(start);
  }
  if (!convert) yield converterFor(start)(start);
}

/** Yields the lines that each chunk completes, so that none waits for more input. */
export async function* inputLines(chunks: Chunks): AsyncGenerator<InputLine[]> {
  let number = 1;
  // Latin-1 keeps one character for each byte.
  let open = "";
  let endedInCr = false;
  for await (const chunk of asUtf8(chunks)) {
    if (chunk.length === 0) continue;
    const text: string = chunk.toString("latin1", endedInCr && chunk[0] === 0x0a ? 1 : 0);
    endedInCr = text.endsWith("\r");
    const pieces = text.split(/\r\n?|\n/);
    const lines: InputLine[] = [];
    for (const [index, piece] of pieces.entries()) {
      open += piece;
      if (open.length > MAX_LINE_BYTES) return yield [...lines, { number, bytes: undefined }];
      if (index === pieces.length - 1) break;
      lines.push({ number: number++, bytes: Buffer.from(open, "latin1") });
      open = "";
    }
    if (lines.length > 0) yield lines;
  }
  if (open !== "") yield [{ number, bytes: Buffer.from(open, "latin1") }];
}
