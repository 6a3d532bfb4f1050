import { StringDecoder } from "node:string_decoder";
import { isTerminal, printJson, write, writeText } from "@nbs/core";
import { createStripper } from "../strip.ts";

export interface LogPrinter {
  print(chunk: Buffer): void;
  /** How many of the last bytes began an escape that was stripped but has not ended. */
  pending(): number;
}

interface PrinterOptions {
  strip?: boolean;
  json?: boolean;
  /** Where in the log the first chunk starts. */
  offset?: number;
}

/** Prints a log: as it is into a pipe, harmless on a terminal, or as JSON objects with offsets. */
export function logPrinter({ strip = false, json = false, offset = 0 }: PrinterOptions): LogPrinter {
  const stripper = strip ? createStripper() : undefined;
  const decoder = new StringDecoder();
  let next = offset;
  return {
    print(chunk: Buffer): void {
      const bytes = stripper?.push(chunk) ?? chunk;
      if (json) printJson([{ offset: next, next_offset: next + chunk.length, text: decoder.write(bytes) }]);
      else if (isTerminal(1)) writeText(decoder.write(bytes));
      else write(bytes);
      next += chunk.length;
    },
    pending: (): number => stripper?.pending ?? 0,
  };
}
