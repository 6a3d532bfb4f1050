// The chores of an agent's queue: telling the human when it is held, clearing the events of mentions that have been
// received, and moving the cursor over what is not for the agent, so that hooks have little to read.
import { setTimeout as pause } from "node:timers/promises";
import { changes, isFolder, statePath } from "@nbs/core";
import { acknowledge, publishNotices } from "nbs-bus";
import { sendMessage } from "nbs-chat";
import { SIDECAR_HANDLE } from "../delivery/audience.ts";
import { queueWatch } from "../delivery/due.ts";
import { type Queue, readQueue } from "../delivery/queue.ts";
import { inFlight, writeDelivery } from "../delivery/record.ts";
import { schedule } from "../delivery/schedule.ts";
import { appendHistory } from "../history.ts";
import type { LaunchRecord } from "../launch-record.ts";
import { notifyHuman } from "../notify.ts";
import { ensureProjectChat } from "../project.ts";
import type { AgentRun } from "../run.ts";
import { withRun } from "../state.ts";
import { clearMentionEvents } from "./mention-events.ts";

const MAX_SKIPPED = 20;
const BREATH_MS = 250;

type Hold = "wake-limit" | "misses";

function holdOf(run: AgentRun, queue: Queue, { wake_limit }: LaunchRecord): Hold | undefined {
  const { hold } = schedule(run, queue, wake_limit);
  // The batch that used up the limit is still queued until its receipt, but it is not held.
  if (hold === "misses" || (hold === "wake-limit" && !inFlight(queue.delivery))) return hold;
  // A runaway conversation that is let through once an hour is still the same one.
  return queue.delivery.held === "wake-limit" && queue.delivery.wakes.length > wake_limit / 2
    ? "wake-limit"
    : undefined;
}

function explainHold({ handle }: AgentRun, hold: Hold, { wake_limit }: LaunchRecord): string {
  return hold === "wake-limit"
    ? `${handle} has reached the wake limit: other agents woke it ${wake_limit} times in an hour. Their messages now wait. To let them through, send it one: nbs-agent send ${handle} TEXT`
    : `${handle} does not take its messages, which stay queued. Look at it with: nbs-agent attach ${handle}`;
}

const hasSkipped = ({ messages, delivery, tail }: Queue): boolean =>
  messages.length === 0 && tail !== undefined && tail.lastId - delivery.cursor > MAX_SKIPPED;

/** Hold the agent's lock. */
async function update(run: AgentRun, launch: LaunchRecord): Promise<void> {
  const queue = await readQueue(run);
  const { delivery } = queue;
  const hold = holdOf(run, queue, launch);
  const bus = statePath(run.root, "events");
  if (hasSkipped(queue)) delivery.cursor = queue.tail?.lastId ?? delivery.cursor;
  if (hold !== delivery.held) {
    if (delivery.held_event && isFolder(bus)) acknowledge(bus, delivery.held_event);
    Object.assign(delivery, { held: hold, held_event: undefined });
    if (hold) {
      const text = explainHold(run, hold, launch);
      const type = hold === "wake-limit" ? "wake-limit-reached" : "delivery-failed";
      await sendMessage(await ensureProjectChat(run.root), { handle: SIDECAR_HANDLE, text });
      [delivery.held_event] = publishNotices(bus, [{ source: run.handle, type, priority: "high", payload: text }]);
      appendHistory(run, { type: "notice", text });
      notifyHuman(run, { kind: hold === "wake-limit" ? hold : "delivery", text });
    }
  }
  writeDelivery(run, delivery);
}

export async function keepQueue(run: AgentRun, launch: LaunchRecord): Promise<void> {
  let cleared: number | undefined;
  for await (const _ of changes(queueWatch(run))) {
    const queue = await readQueue(run);
    if (hasSkipped(queue) || holdOf(run, queue, launch) !== queue.delivery.held)
      await withRun(run, () => update(run, launch));
    // A sender publishes its events just after its message.
    await pause(BREATH_MS);
    if (queue.delivery.cursor !== cleared) await clearMentionEvents(run);
    cleared = queue.delivery.cursor;
  }
}
