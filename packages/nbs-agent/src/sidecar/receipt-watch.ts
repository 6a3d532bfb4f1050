// While a batch is in flight, the sidecar watches the CLI's transcript for it. One that has not shown up
// after the agent has been idle for a while goes back into the queue. But if the CLI has it in a queue of its own,
// a second copy would come with the first. Then the wake line is typed, once, to start the turn that takes it up.
import { dirname } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { changes, waitFor } from "@nbs/core";
import { agentPath } from "../agent-id.ts";
import { RECHECK_MS } from "../delivery/due.ts";
import { isQueuedInCli, progressOf, takeBack, takeReceipt } from "../delivery/receipts.ts";
import { type Batch, inFlight, readDelivery } from "../delivery/record.ts";
import type { AgentRun } from "../run.ts";
import { readRunState, type StateRecord, withRun } from "../state.ts";
import type { AgentTerminal } from "../terminal.ts";
import { TURN_START_MS, typeWake } from "./typing.ts";

const LOST_AFTER_MS = 10_000;
const OVERLOOKED_AFTER_MS = 1000;
const RECHECK_IN_FLIGHT_MS = 1000;

function batchInFlight(run: AgentRun): Batch | undefined {
  const delivery = readDelivery(run);
  return delivery && inFlight(delivery);
}

function hasRested({ handed_at }: Batch, { state, since }: StateRecord, ms: number): boolean {
  return state === "idle" && Date.now() - Math.max(handed_at, Date.parse(since)) > ms;
}

const isLost = (batch: Batch, state: StateRecord): boolean => hasRested(batch, state, LOST_AFTER_MS);

const isOverlooked = (batch: Batch, state: StateRecord): boolean =>
  hasRested(batch, state, OVERLOOKED_AFTER_MS) && isQueuedInCli(batch);

function isStuck(run: AgentRun, batch: Batch): boolean {
  const state = readRunState(run);
  return !!state && batchInFlight(run)?.token === batch.token && isOverlooked(batch, state);
}

/** Says whether it typed. It waits for as long as a human's draft is in the way. */
async function nudgeIfStuck(run: AgentRun, batch: Batch, terminal: AgentTerminal): Promise<boolean> {
  while (isStuck(run, batch)) {
    if (await terminal.withKeyboard(() => typeWake(terminal, async () => isStuck(run, batch)))) {
      await waitFor(() => !isStuck(run, batch) || undefined, { paths: [agentPath(run)], timeoutMs: TURN_START_MS });
      return true;
    }
    await pause(RECHECK_IN_FLIGHT_MS);
  }
  return false;
}

async function follow(run: AgentRun, batch: Batch, terminal: AgentTerminal): Promise<void> {
  let hasNudged = false;
  const isDecided = (): true | undefined => {
    const state = readRunState(run);
    if (!state || batchInFlight(run)?.token !== batch.token) return true;
    if (!hasNudged && isOverlooked(batch, state)) return true;
    return progressOf(batch, state.transcript) !== "absent" || isLost(batch, state) || undefined;
  };
  // The folder, as the file may be yet to come, or be replaced.
  const paths = [agentPath(run), ...(batch.transcript === undefined ? [] : [dirname(batch.transcript)])];
  const untilDecided = (): Promise<unknown> => waitFor(isDecided, { paths, recheckMs: RECHECK_IN_FLIGHT_MS });
  // The state may move on between two looks, so this goes on until the batch has entered or is lost.
  do {
    hasNudged ||= await nudgeIfStuck(run, batch, terminal);
    await untilDecided();
  } while (!hasNudged && isStuck(run, batch));
  await withRun(run, (state): void => {
    takeReceipt(run, state.transcript);
    if (isLost(batch, state)) takeBack(run, batch.token);
  });
}

export async function watchReceipts(run: AgentRun, terminal: AgentTerminal): Promise<void> {
  const filter = (name: string): boolean => name === "delivery.json";
  for await (const _ of changes({ paths: [agentPath(run)], filter, recheckMs: RECHECK_MS })) {
    const batch = batchInFlight(run);
    if (batch) await follow(run, batch, terminal);
  }
}
