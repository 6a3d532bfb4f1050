import type { Part } from "./link.ts";

export interface PartOptions {
  /** Globs of the event types to mirror. */
  events: string[];
  /** How many queued tasks to run at a time. */
  acceptWork: number;
  /** Seconds between a node's signs of life. */
  heartbeat: number;
}

export function createParts(_options: PartOptions): Part[] {
  return [];
}
