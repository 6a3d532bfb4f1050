import { chatPart } from "./chat/part.ts";
import { eventsPart } from "./events/part.ts";
import type { Part } from "./link.ts";
import { presencePart } from "./presence/part.ts";
import { receiptsPart } from "./receipts/part.ts";
import { workPart } from "./work/part.ts";

export interface PartOptions {
  /** Globs of the event types to send to the other nodes. */
  events: string[];
  /** How many queued tasks to run at a time. */
  acceptWork: number;
  /** Seconds between a node's signs of life. */
  heartbeat: number;
}

export function createParts(options: PartOptions): Part[] {
  return [presencePart(options), chatPart(), eventsPart(options.events), receiptsPart(), workPart(options)];
}
