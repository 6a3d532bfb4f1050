import { harmless, isTerminal, printJson, printLines, write } from "@nbs/core";
import type { MessageContent } from "../format/lines.ts";
import { ERROR_HANDLE, WARNING_HANDLE } from "../handles.ts";
import { timeOf } from "../message-time.ts";
import type { FoundMessage } from "../search.ts";

const BATCH_CHARACTERS = 1024 * 1024;
const PALETTE: readonly number[] = [73, 180, 174, 108, 183, 215, 110, 209, 115, 186, 182, 152, 216, 114, 146, 223];
const RESET = "\x1b[0m";

const timeLabel = (message: MessageContent): string => (message.time === undefined ? "" : `[${timeOf(message)}] `);

export function messageLine(message: MessageContent): string {
  return `${timeLabel(message)}${message.handle}: ${message.text}`;
}

export function messageJson(message: FoundMessage): Record<string, unknown> {
  return { id: message.id ?? null, handle: message.handle, time: timeOf(message), text: message.text };
}

/** Splits output into writes of modest size, as a long history would not fit in one string. */
export function* batches<T extends MessageContent>(messages: readonly T[]): Generator<T[]> {
  let batch: T[] = [];
  let size = 0;
  for (const message of messages) {
    batch.push(message);
    size += message.text.length;
    if (size < BATCH_CHARACTERS) continue;
    yield batch;
    batch = [];
    size = 0;
  }
  if (batch.length > 0) yield batch;
}

export function showMessages(messages: readonly FoundMessage[], asJson: boolean): void {
  for (const batch of batches(messages)) {
    if (asJson) printJson(batch.map(messageJson));
    else printLines(batch.map(messageLine));
  }
}

export function showTranscript(messages: readonly MessageContent[], inColour: boolean): void {
  const styles = new Map([
    [WARNING_HANDLE, "\x1b[1;38;5;173m"],
    [ERROR_HANDLE, "\x1b[1;38;5;167m"],
  ]);
  let coloured = 0;
  const safe = isTerminal(1) ? harmless : (text: string): string => text;
  const line = (message: MessageContent): string => {
    if (!inColour) return safe(messageLine(message));
    const { handle, text } = message;
    if (!styles.has(handle)) styles.set(handle, `\x1b[38;5;${PALETTE[coloured++ % PALETTE.length]}m\x1b[1m`);
    return `\x1b[2m${timeLabel(message)}${RESET}${styles.get(handle)}${safe(handle)}${RESET}: ${safe(text)}`;
  };
  for (const batch of batches(messages)) write(batch.map((message) => `  ${line(message)}\n`).join(""));
}
