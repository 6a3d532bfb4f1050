import { checkSize, UsageError } from "@nbs/core";
import { excerpt } from "./excerpt.ts";

export type Priority = "critical" | "high" | "normal" | "low";

/** The most urgent first. */
export const PRIORITIES: readonly Priority[] = ["critical", "high", "normal", "low"];

export interface NewEvent {
  /** Who publishes it. */
  source: string;
  type: string;
  priority: Priority;
  /** An empty payload counts as none. */
  payload?: string;
}

export interface BusEvent {
  /** The file's name, without its folder. */
  name: string;
  source: string;
  type: string;
  priority: Priority;
  time: Date;
}

export interface EventWithPayload extends BusEvent {
  /** Without its last line end. Empty if there is none. */
  payload: string;
}

const MAX_LABEL_BYTES = 127;
/** A file name holds 255 bytes, of which the time, the pid, three hyphens and `.event` take up to 32. */
const MAX_BOTH_LABELS_BYTES = 223;

/** Lower is more urgent. */
export function rank(priority: Priority): number {
  return PRIORITIES.indexOf(priority);
}

export function parsePriority(text: string): Priority {
  const priority = PRIORITIES.find((known) => known === text);
  if (!priority) throw new UsageError(`invalid priority '${excerpt(text)}' (use: ${PRIORITIES.join(", ")})`);
  return priority;
}

/** Checks a word that becomes part of a file name. */
export function checkLabel(what: string, label: string): void {
  const bytes = Buffer.byteLength(label);
  const refuse = (kind: string): UsageError =>
    new UsageError(`${what} must not contain ${kind}: '${label.replaceAll("\n", "\\n")}'. Use hyphens instead.`);
  if (bytes === 0) throw new UsageError(`${what} must not be empty. Give one word.`);
  if (bytes > MAX_LABEL_BYTES) {
    throw new UsageError(`${what} too long (${bytes} >= ${MAX_LABEL_BYTES + 1}). Use a shorter one.`);
  }
  if (/\s/.test(label)) throw refuse("whitespace");
  if (label.includes("/")) throw refuse("'/'");
  if (/[\x00-\x1f\x7f-\x9f]/.test(label)) throw refuse("control codes");
}

export function checkLabels(source: string, type: string): void {
  checkLabel("source", source);
  checkLabel("type", type);
  const bytes = Buffer.byteLength(source + type);
  if (bytes > MAX_BOTH_LABELS_BYTES) {
    throw new UsageError(
      `source and type too long for a file name (${bytes} > ${MAX_BOTH_LABELS_BYTES} bytes together). Shorten one.`,
    );
  }
}

export function checkEvent({ source, type, priority, payload = "" }: NewEvent): void {
  checkLabels(source, type);
  checkSize(payload, "payload");
  parsePriority(priority);
}
