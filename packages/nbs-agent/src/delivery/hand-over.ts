import { randomHex } from "@nbs/core";
import { readLaunch } from "../launch-record.ts";
import type { AgentRun } from "../run.ts";
import type { Hooks } from "../runtimes/runtime.ts";
import type { StateRecord } from "../state.ts";
import { compose } from "./compose.ts";
import { readQueue } from "./queue.ts";
import { markTranscript, takeReceipt } from "./receipts.ts";
import { inFlight, writeDelivery } from "./record.ts";
import { countWake, hasHumanCall, schedule } from "./schedule.ts";

/** A long turn keeps only its latest batches open: the model has replied to those before, or they would not be followed. */
const MAX_OPEN_BATCHES = 50;

/**
 * The text of the messages that are due, now noted as handed over. `isWake` says that they start or prolong a turn.
 * Hold the agent's lock.
 */
export async function handOver(
  run: AgentRun,
  hooks: Hooks,
  state: StateRecord,
  isWake: boolean,
): Promise<string | undefined> {
  takeReceipt(run, state.transcript);
  const queue = await readQueue(run);
  const { delivery } = queue;
  if (queue.messages.length === 0 || inFlight(delivery)) return undefined;
  if (schedule(run, queue, readLaunch(run)?.wake_limit ?? 0).dueAt > Date.now()) return undefined;

  const token = randomHex(12);
  const { text, messages } = compose(run, queue, token, hooks.fits);
  const ids = messages.map(({ id }) => id);
  const batch = { token, ids, after: delivery.cursor, handed_at: Date.now(), entered: false, runtime: run.runtime };
  writeDelivery(run, {
    ...delivery,
    ...countWake(delivery, hasHumanCall(run.root, messages), isWake),
    handed: Math.max(delivery.handed, ...ids),
    batches: [...delivery.batches, { ...batch, ...markTranscript(state.transcript) }].slice(-MAX_OPEN_BATCHES),
  });
  return text;
}
