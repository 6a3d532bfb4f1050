import { readFileSync } from "node:fs";
import { endProcesses } from "@nbs/core";
import { until } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { createTeam, PATIENT } from "./claude-team.ts";

vi.setConfig(PATIENT);

function isWaker({ pid }) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").endsWith("\0wake\0");
  } catch {
    return false;
  }
}

test("an agent that has lost its waker is woken by typing, and one whose turn fails is idle", async () => {
  const { box, started, hears } = await createTeam();
  const builder = await started("builder");
  await until(() => box.processes().some(isWaker));
  await endProcesses(() => box.processes().filter(isWaker), 0);
  await builder.deliver("by the keyboard");
  expect(await hears("by the keyboard")).toContain("NBS has new messages for you.");
  await builder.becomes("idle");

  // The model answers a script that it cannot read with an API error.
  await builder.deliver("RUN<<Bash{no JSON}>>");
  await until(async () => (await builder.screen()).includes("API Error"));
  await builder.becomes("idle");
  await builder.deliver("once more");
});
