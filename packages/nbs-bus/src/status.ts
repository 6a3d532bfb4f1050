import { readBusConfig } from "./config.ts";
import type { Priority } from "./event.ts";
import { scanPending, toBusEvent } from "./pending.ts";
import { listProcessed, totalBytes } from "./processed.ts";

export interface BusStatus {
  pending: number;
  byPriority: Record<Priority, number>;
  oldest: Date | undefined;
  /** Pending for longer than `ackTimeout` seconds. None while that is 0. */
  stale: number;
  ackTimeout: number;
  /** Files that could not be read as events. They do not count as pending. */
  malformed: number;
  processed: number;
  processedBytes: number;
}

export function busStatus(dir: string): BusStatus {
  const { ackTimeout } = readBusConfig(dir);
  const { events: listed, malformed } = scanPending(dir);
  const events = listed.map(toBusEvent);
  const processed = listProcessed(dir);
  const byPriority: Record<Priority, number> = { critical: 0, high: 0, normal: 0, low: 0 };
  let oldest: Date | undefined;
  for (const { priority, time } of events) {
    byPriority[priority]++;
    if (!oldest || time < oldest) oldest = time;
  }
  const staleBefore = Date.now() - ackTimeout * 1000;
  return {
    pending: events.length,
    byPriority,
    oldest,
    stale: ackTimeout > 0 ? events.filter(({ time }) => time.getTime() < staleBefore).length : 0,
    ackTimeout,
    malformed: malformed.length,
    processed: processed.length,
    processedBytes: totalBytes(processed),
  };
}
