// Drawing receipts from the CLI's transcript. Hold the agent's lock for all that changes a record.
import { statSync } from "node:fs";
import type { AgentId } from "../agent-id.ts";
import { appendHistory } from "../history.ts";
import { readFrom } from "../read-from.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import type { Progress } from "../runtimes/runtime.ts";
import { type Batch, type Delivery, inFlight, readDelivery, writeDelivery } from "./record.ts";

export function markTranscript(transcript: string | undefined): Pick<Batch, "transcript" | "offset" | "inode"> {
  const stats = transcript === undefined ? undefined : statSync(transcript, { throwIfNoEntry: false });
  return { transcript, offset: stats?.size ?? 0, inode: stats?.ino ?? 0 };
}

/** `current` is where the CLI writes now, which it may have chosen only after the hand-over. */
export function progressOf(batch: Batch, current: string | undefined): Progress {
  const { hooks } = runtimeOf(batch.runtime);
  for (const path of new Set([batch.transcript, current])) {
    if (path === undefined || !hooks) continue;
    const now = markTranscript(path);
    const hasOnlyGrown = path === batch.transcript && now.inode === batch.inode && now.offset >= batch.offset;
    const progress = hooks.progress(readFrom(path, hasOnlyGrown ? batch.offset : 0) ?? "", batch.token);
    if (progress !== "absent") return progress;
  }
  return "absent";
}

export function isQueuedInCli({ runtime, transcript, offset, token }: Batch): boolean {
  if (transcript === undefined) return false;
  return runtimeOf(runtime).hooks?.isQueued?.(readFrom(transcript, offset) ?? "", token) ?? false;
}

function receive(agent: AgentId, delivery: Delivery, batch: Batch): void {
  batch.entered = true;
  delivery.cursor = Math.max(delivery.cursor, ...batch.ids);
  appendHistory(agent, { type: "receipt", chat: delivery.chat, messages: batch.ids });
}

/** Moves the cursor if the batch in flight has entered the conversation, or `isVouchedFor` by a turn that ended well. */
export function takeReceipt(agent: AgentId, transcript: string | undefined, isVouchedFor: boolean = false): void {
  const delivery = readDelivery(agent);
  const batch = delivery && inFlight(delivery);
  if (!batch || (!isVouchedFor && progressOf(batch, transcript) === "absent")) return;
  receive(agent, delivery, batch);
  writeDelivery(agent, delivery);
}

/** At the end of a turn, what has entered the conversation is never repeated. */
export function closeBatches(agent: AgentId): void {
  const delivery = readDelivery(agent);
  if (!delivery?.batches.some(({ entered }) => entered)) return;
  writeDelivery(agent, { ...delivery, misses: 0, batches: delivery.batches.filter(({ entered }) => !entered) });
}

/** Puts the batch in flight back into the queue. */
export function takeBack(agent: AgentId, token: string): void {
  const delivery = readDelivery(agent);
  if (!delivery || inFlight(delivery)?.token !== token) return;
  const batches = delivery.batches.filter(({ entered }) => entered);
  writeDelivery(agent, { ...delivery, batches, misses: delivery.misses + 1, missed_at: Date.now() });
}

/**
 * Queues again what a CLI took back out of the conversation after its receipt, as Gemini CLI does with a prompt that
 * got no reply. After an interrupt it wakes nobody, which would undo that, but goes along with the next message.
 */
export function takeBackRemoved(agent: AgentId, transcript: string | undefined, cause: "failure" | "interrupt"): void {
  const delivery = readDelivery(agent);
  const removed = delivery?.batches.find((batch) => batch.entered && progressOf(batch, transcript) === "absent");
  if (!delivery || !removed) return;
  const cursor = Math.min(delivery.cursor, removed.after);
  const mark =
    cause === "failure" ? { misses: delivery.misses + 1, missed_at: Date.now() } : { quiet: delivery.cursor };
  writeDelivery(agent, { ...delivery, ...mark, cursor, batches: [] });
}

/** After the CLI has ended: what the model never replied to is queued again, even if it had a receipt. */
export function recoverBatches(agent: AgentId, delivery: Delivery, transcript: string | undefined): void {
  const lastAnswered = delivery.batches.findLastIndex((batch) => progressOf(batch, transcript) === "answered");
  const answered = delivery.batches[lastAnswered];
  if (answered && !answered.entered) receive(agent, delivery, answered);
  const firstOpen = delivery.batches[lastAnswered + 1];
  if (firstOpen) delivery.cursor = Math.min(delivery.cursor, firstOpen.after);
  delivery.batches = [];
}

/** Notes a wake that started no turn. */
export function countMiss(agent: AgentId): void {
  const delivery = readDelivery(agent);
  if (delivery) writeDelivery(agent, { ...delivery, misses: delivery.misses + 1, missed_at: Date.now() });
}
