import { existsSync } from "node:fs";
import { join } from "node:path";
import { NbsError } from "@nbs/core";
import { acknowledge, createBus, isAcknowledged, listPending, type NewEvent, publish } from "nbs-bus";
import type { Run } from "../run.ts";

async function selfTest(bus: string): Promise<void> {
  const event: NewEvent = {
    source: "nbs-chat-init",
    type: `self-test-${Math.floor(Date.now() / 1000)}`,
    priority: "low",
    payload: "nbs-chat-init self-test",
  };
  const result = await publish(bus, event, { dedupWindow: 0 });
  const passed =
    result.status === "published" &&
    listPending(bus).some(({ name }) => name === result.name) &&
    acknowledge(bus, result.name) &&
    isAcknowledged(bus, result.name);
  if (!passed) throw new NbsError(`Bus self-test failed: an event did not reach ${bus}/processed. Check that folder.`);
}

export async function setUpBus(run: Run): Promise<void> {
  const { bus } = run.project;
  run.phase("Phase 1: Event bus...");
  await run.makeFolders(bus, join(bus, "processed"));
  if (existsSync(join(bus, "config.yaml"))) {
    run.observe("config.yaml already exists — keeping");
  } else {
    await run.act("Write .nbs/events/config.yaml (defaults)", () => createBus(bus));
    run.done("config.yaml written");
  }
  run.observe("Bus self-test...");
  await run.act("nbs-bus publish → check → ack → verify", () => selfTest(bus));
  run.done("Bus self-test passed");
}
