// While a batch is in flight, the sidecar watches the CLI's transcript for it. One that has not shown up
// after the agent has been idle for a while goes back into the queue.
import { dirname } from "node:path";
import { changes, waitFor } from "@nbs/core";
import { agentPath } from "../agent-id.ts";
import { RECHECK_MS } from "../delivery/due.ts";
import { progressOf, takeBack, takeReceipt } from "../delivery/receipts.ts";
import { type Batch, inFlight, readDelivery } from "../delivery/record.ts";
import type { AgentRun } from "../run.ts";
import { readRunState, type StateRecord, withRun } from "../state.ts";

const LOST_AFTER_MS = 10_000;
const RECHECK_IN_FLIGHT_MS = 1000;

function batchInFlight(run: AgentRun): Batch | undefined {
  const delivery = readDelivery(run);
  return delivery && inFlight(delivery);
}

function isLost({ handed_at }: Batch, { state, since }: StateRecord): boolean {
  return state === "idle" && Date.now() - Math.max(handed_at, Date.parse(since)) > LOST_AFTER_MS;
}

async function follow(run: AgentRun, batch: Batch): Promise<void> {
  const isDecided = (): true | undefined => {
    const state = readRunState(run);
    if (!state || batchInFlight(run)?.token !== batch.token) return true;
    return progressOf(batch, state.transcript) !== "absent" || isLost(batch, state) || undefined;
  };
  // The folder, as the file may be yet to come, or be replaced.
  const paths = [agentPath(run), ...(batch.transcript === undefined ? [] : [dirname(batch.transcript)])];
  await waitFor(isDecided, { paths, recheckMs: RECHECK_IN_FLIGHT_MS });
  await withRun(run, (state): void => {
    takeReceipt(run, state.transcript);
    if (isLost(batch, state)) takeBack(run, batch.token);
  });
}

export async function watchReceipts(run: AgentRun): Promise<void> {
  const filter = (name: string): boolean => name === "delivery.json";
  for await (const _ of changes({ paths: [agentPath(run)], filter, recheckMs: RECHECK_MS })) {
    const batch = batchInFlight(run);
    if (batch) await follow(run, batch);
  }
}
