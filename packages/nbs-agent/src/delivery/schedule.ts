// When queued messages are due. Only other agents' and tools' messages count against the wake limit.
import { pathExists, statePath } from "@nbs/core";
import type { AgentId } from "../agent-id.ts";
import { senderKind } from "./audience.ts";
import type { Queue, QueuedMessage } from "./queue.ts";
import type { Delivery } from "./record.ts";

export interface Schedule {
  /** Unix milliseconds; infinite if nothing will be due until something changes. */
  dueAt: number;
  /** What holds back messages that would be due. */
  hold?: "pause" | "wake-limit" | "misses";
}

export const PAUSE_FILE: string = "control-pause";
const HOUR_MS = 3_600_000;
const BATCH_DELAY_MS = 10_000;
/** Batches alone use at most half of the default wake limit. */
const BATCH_SPACING_MS = 120_000;
/** A message in the middle of a turn costs less than a turn, but two agents can talk for ever that way too. */
const NUDGES_PER_WAKE = 4;
const MAX_MISSES = 3;
const RETRY_AFTER_MISSES_MS = 600_000;
const NEVER = Number.POSITIVE_INFINITY;

export const isPaused = (root: string): boolean => pathExists(statePath(root, PAUSE_FILE));

export const recentWakes = (wakes: readonly number[]): number[] => wakes.filter((at) => at > Date.now() - HOUR_MS);

export function hasHumanCall(root: string, messages: readonly QueuedMessage[]): boolean {
  return messages.some(({ urgency, handle }) => urgency === "now" && senderKind(root, handle) === "human");
}

/** A human who speaks has seen what is going on, so the count starts again. */
export function countWake(
  { wakes, nudges }: Delivery,
  isByHuman: boolean,
  isWake: boolean,
): Pick<Delivery, "wakes" | "nudges"> {
  if (isByHuman) return { wakes: [], nudges: 0 };
  const counts = isWake || nudges + 1 >= NUDGES_PER_WAKE;
  return counts ? { wakes: [...recentWakes(wakes), Date.now()], nudges: 0 } : { wakes, nudges: nudges + 1 };
}

function naturalTime({ messages, delivery }: Queue): number {
  if (messages.some(({ urgency }) => urgency === "now")) return 0;
  const oldest = messages.find(({ urgency }) => urgency === "batch");
  if (!oldest) return NEVER;
  return Math.max((oldest.time ?? 0) * 1000 + BATCH_DELAY_MS, (delivery.wakes.at(-1) ?? 0) + BATCH_SPACING_MS);
}

export function schedule({ root }: AgentId, queue: Queue, wakeLimit: number): Schedule {
  const dueAt = naturalTime(queue);
  if (dueAt === NEVER) return { dueAt };
  if (isPaused(root)) return { dueAt: NEVER, hold: "pause" };
  const { misses, missed_at: missedAt = 0, wakes } = queue.delivery;
  if (misses >= MAX_MISSES) return { dueAt: missedAt + RETRY_AFTER_MISSES_MS * misses, hold: "misses" };
  const recent = recentWakes(wakes);
  if (wakeLimit === 0 || recent.length < wakeLimit || hasHumanCall(root, queue.messages)) return { dueAt };
  return { dueAt: Math.max(dueAt, (recent.at(-wakeLimit) ?? 0) + HOUR_MS), hold: "wake-limit" };
}
