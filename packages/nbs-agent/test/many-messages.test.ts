import { readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { signalProcess, unlessMissing } from "@nbs/core";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CHAT, RealAgent, textsIn } from "./real-agent.ts";

const IDS = Array.from({ length: 200 }, (_, id) => id);

// The pauses only spread the messages over the agent's turns. No assertion depends on them.
const STEPS = fc.sample(
  fc.noBias(
    fc.record({
      pauseMs: fc.nat(200),
      work: fc.constantFrom("", "", "", "RUN<<true>>", "SLOW<<0.2>>", "RUN<<true>> RUN<<false>>"),
    }),
  ),
  { seed: SEEDED.seed, numRuns: IDS.length },
);

async function startClaude() {
  const agent = await new RealAgent("claude").equip(createSandbox("project", { ordinaryUser: true }));
  await agent.start();
  return agent;
}

async function sendAll(agent, after) {
  for (const [id, { pauseMs, work }] of STEPS.entries()) {
    await agent.box.ok("nbs-chat", ["send", CHAT, "human", `@builder note ${id}. ${work}`]);
    await delay(pauseMs);
    await after(id);
  }
  await agent.rests();
}

/** The id of each hand-over that the model has seen, in the order that it first saw them. */
function deliveries({ model }) {
  // Not the system prompt, whose summary of the chat would hide a lost message.
  const told = model.requests
    .filter(({ body }) => body.tools?.length > 0)
    .flatMap(({ body }) => textsIn(body.messages));
  // Each request repeats the conversation. A second hand-over would come with another code.
  const seen = new Set(told.flatMap((text) => text.match(/\[NBS \w+: message \d+ .*\n@builder note \d+\./g) ?? []));
  return [...seen].map((text) => Number(/note (\d+)/.exec(text)[1]));
}

test("200 messages at random moments are each delivered once, in order", { timeout: 900_000 }, async () => {
  const agent = await startClaude();
  await sendAll(agent, (id) => id % 20 === 19 && agent.rests());
  await agent.heard("note 199.");
  expect(await agent.receipts()).toEqual(IDS);
  expect(deliveries(agent)).toEqual(IDS);
  expect((await agent.history()).filter(({ state }) => state === "idle").length).toBeGreaterThan(5);
});

test("with the agent killed and started again along the way, none is lost", { timeout: 900_000 }, async () => {
  const agent = await startClaude();
  const { box } = agent;
  const isClaude = ({ pid }) =>
    /^[^\0]*claude\0/.test(unlessMissing(() => readFileSync(`/proc/${pid}/cmdline`, "utf8")) ?? "");
  const kill = async (which) => {
    const victims = box.processes().filter(which);
    expect(victims).not.toEqual([]);
    for (const victim of victims) signalProcess(victim, "SIGKILL");
    await agent.reaches("dead");
  };
  await sendAll(agent, async (id) => {
    // In turn the CLI alone, and all processes at once. Five messages then find it dead.
    if (id % 40 === 20) await kill(id % 80 === 20 ? isClaude : () => true);
    if (id % 40 === 25) await agent.start();
  });
  await agent.heard("note 199.");
  expect([...new Set(deliveries(agent))]).toEqual(IDS);
  expect((await agent.history()).filter(({ state }) => state === "dead").length).toBeGreaterThanOrEqual(5);
});
