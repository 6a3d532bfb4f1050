// Messages from before two nodes were in one team were not written for the other's agents, and an old order must not be
// carried out again. `.nbs/relay/past.json` has the last such message of the project's chat from each node.
import { isRecord, type RecordFormat, readRecord, statePath, writeRecord } from "@nbs/core";
import type { ChatMessage } from "nbs-chat";
import { originOf } from "./origin.ts";

/** By the id and the clock of the node that sent it. Either alone can go back: with a new chat, or a corrected clock. */
export interface PastMessage {
  node: string;
  id: number;
  time: number;
}

const isPastMessage = (value: unknown): value is PastMessage =>
  isRecord(value) && typeof value.node === "string" && Number.isInteger(value.id) && Number.isInteger(value.time);

const PAST: RecordFormat<{ last: PastMessage[] }> = {
  version: 1,
  parse: ({ last }): { last: PastMessage[] } | undefined =>
    Array.isArray(last) && last.every(isPastMessage) ? { last } : undefined,
};

const pathOf = (root: string): string => statePath(root, "relay", "past.json");

const readPast = (root: string): PastMessage[] => readRecord(pathOf(root), PAST)?.last ?? [];

/** Call it before the messages are stored. */
export function notePast(root: string, messages: readonly PastMessage[]): void {
  if (messages.length === 0) return;
  const last = new Map<string, PastMessage>();
  for (const { node, id, time } of [...readPast(root), ...messages]) {
    const known = last.get(node) ?? { id, time };
    last.set(node, { node, id: Math.max(id, known.id), time: Math.max(time, known.time) });
  }
  writeRecord(pathOf(root), PAST, { last: [...last.values()] });
}

export function isOfThePast(root: string, { key, time = 0 }: Partial<Pick<ChatMessage, "key" | "time">>): boolean {
  const origin = originOf({ key });
  if (!origin) return false;
  return readPast(root).some((last) => last.node === origin.node && origin.id <= last.id && time <= last.time);
}
