import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { claudeHooks } from "../src/runtimes/claude-hooks.ts";
import { WAKE_LINE } from "../src/runtimes/runtime.ts";
import { RealAgent } from "./real-agent.ts";

const TOKEN = "0123456789ab";
const operation = (name, content?) => `${JSON.stringify({ type: "queue-operation", operation: name, content })}\n`;
const QUEUED = operation("enqueue", `[NBS ${TOKEN}: message]`);

test.each([
  [operation("dequeue") + QUEUED, true],
  [`${QUEUED}${operation("enqueue", "another")}{"type":"mode"}\n{"unfini`, true],
  [QUEUED + operation("dequeue"), false],
  [QUEUED + operation("remove", TOKEN), false],
  [operation("enqueue", "another"), false],
])("transcript %# says whether a text is still in Claude Code's queue", (transcript, expected) => {
  expect(claudeHooks.isQueued(transcript, TOKEN)).toBe(expected);
});

test("a text that lies in Claude Code's queue gets a turn before it is given up", { timeout: 600_000 }, async () => {
  const box = createSandbox();
  const agent = await new RealAgent("claude").equip(box);
  await agent.start();
  // The real stall is too rare to wait for, so this is the record that it leaves.
  const file = ".nbs/agents/builder/delivery.json";
  const transcript = box.write("../transcript.jsonl", QUEUED);
  const batch = { token: TOKEN, ids: [], after: -1, handed_at: 0, runtime: "claude", transcript };
  box.write("../delivery.json", JSON.stringify({ ...JSON.parse(box.read(file)), batches: [batch] }));
  await box.ok("mv", ["../delivery.json", file]);

  await agent.heard(WAKE_LINE);
  await agent.tell("It never came, and still this one does");
  await agent.heard("and still this one does");
});
