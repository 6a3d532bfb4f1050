import { createReadStream } from "node:fs";
import { isRecord } from "@nbs/core";
import type { JsonObject } from "../runtimes/runtime.ts";

const LINE_END = 0x0a;
const CHUNK_BYTES = 1024 * 1024;

function parse(pieces: readonly Buffer[], mark: string): JsonObject[] {
  const line = pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
  try {
    const record: unknown = line.includes(mark) && JSON.parse(line.toString());
    return isRecord(record) ? [record] : [];
  } catch {
    // It is still being written, or a kill cut it short.
    return [];
  }
}

/** The lines of JSON that hold `mark`. A transcript can be gigabytes long, so one line is in memory at a time. */
export async function* recordsWith(path: string, mark: string): AsyncGenerator<JsonObject> {
  let pieces: Buffer[] = [];
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf(LINE_END); end >= 0; end = chunk.indexOf(LINE_END, start)) {
      for (const record of parse([...pieces, chunk.subarray(start, end)], mark)) yield record;
      pieces = [];
      start = end + 1;
    }
    pieces.push(chunk.subarray(start));
  }
  yield* parse(pieces, mark);
}
