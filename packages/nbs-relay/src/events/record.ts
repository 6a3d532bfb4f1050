// A copy of an event is named like the original, but has `r` and six hex digits in place of the pid. So a bus takes it
// once, and a relay knows not to send it on.
import type { Priority } from "nbs-bus";
import * as z from "zod";
import { digest } from "../digest.ts";

export interface EventRecord {
  /** The original's name. It is only ever hashed. */
  name: string;
  microseconds: number;
  source: string;
  type: string;
  priority: Priority;
  payload: string;
  /** One of NBS's own notices, which has been acknowledged where it was published. */
  cleared: boolean;
}

export const EVENT_KIND: string = "event";

export const EVENT_RECORD: z.ZodType<EventRecord> = z.object({
  name: z.string().max(255),
  microseconds: z.int().min(1),
  source: z.string(),
  type: z.string(),
  priority: z.enum(["critical", "high", "normal", "low"]),
  payload: z.string(),
  cleared: z.boolean(),
});

export const isCopy = (name: string): boolean => /-r[0-9a-f]{6}\.event$/.test(name);

export function copyName(node: string, { name, microseconds, source, type }: EventRecord): string {
  return `${microseconds}-${source}-${type}-r${digest(`${node} ${name}`, 6)}.event`;
}

/** Each node's chat publishes its own notices, also for mirrored messages. */
export const isChatNotice = ({ source, type }: Pick<EventRecord, "source" | "type">): boolean =>
  source === "nbs-chat" && type.startsWith("chat-");

/** NBS clears these where it published them. Nothing on another node would ever clear the copies. */
export const isClearedByNbs = (type: string): boolean =>
  /^(worker-(spawned|continued|completed|failed|escalated|died|dismissed)|approval-requested)$/.test(type);
