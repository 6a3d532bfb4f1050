import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { urgencyFor } from "../src/delivery/audience.ts";
import { compose } from "../src/delivery/compose.ts";
import { recap } from "../src/delivery/recap.ts";
import { newDelivery } from "../src/delivery/record.ts";
import { countWake, schedule } from "../src/delivery/schedule.ts";

const TOKEN = "0123456789ab";

function project() {
  const box = createSandbox();
  for (const handle of ["claude", "builder", "tester"]) box.write(`.nbs/history/${handle}.jsonl`, "");
  return box;
}

const queueOf = (messages, delivery = {}) => ({
  delivery: { ...newDelivery(), chat: "c0ffee", ...delivery },
  messages: messages.map((message, id) => ({ id, time: 1, handle: "tester", text: "hi", urgency: "now", ...message })),
  tail: undefined,
});

test.each([
  ["builder", "mentions", "tester", "@builder go", "now"],
  ["builder", "mentions", "tester", "@builder! stop", "now"],
  ["builder", "mentions", "tester", "all done, @team", "now"],
  ["builder", "mentions", "nbs-workers", "@builder Worker done", "now"],
  ["builder", "mentions", "tester", "@builder? And @builder, go on", "now"],
  ["builder", "mentions", "tester", "@builder2 go", undefined],
  ["builder", "mentions", "tester", "mail me@builder.example", undefined],
  ["builder", "mentions", "builder", "@team I am done", undefined],
  ["builder", "mentions", "owner", "who is there", undefined],
  ["builder", "mentions", "owner", "@builder?", undefined],
  ["builder", "mentions", "owner", "Will you look, @builder?", "quiet"],
  ["claude", "mentions", "owner", "who is there", "now"],
  ["claude", "mentions", "owner", "update @types/node and `@param`", "now"],
  ["claude", "mentions", "owner", "@builder go", undefined],
  ["claude", "mentions", "owner", "how is @builder?", undefined],
  ["claude", "mentions", "tester", "who is there", undefined],
  ["claude", "mentions", "nbs-chat-init", "Project initialised", undefined],
  ["builder", "all", "tester", "@claude done", "batch"],
  ["builder", "all", "sidecar", "session output for tester", undefined],
])("%s, which listens to %s, hears %s say %j as %s", (handle, listens, sender, text, urgency) => {
  const agent = { root: project().dir, handle };
  expect(urgencyFor(agent, { joined: -1, listens }, { id: 0, time: 1, handle: sender, text })).toBe(urgency);
});

test("of what was said before an agent joined, only its own handle reaches it", () => {
  const agent = { root: project().dir, handle: "claude" };
  const hears = (text) => urgencyFor(agent, { joined: 5, listens: "all" }, { id: 5, time: 1, handle: "owner", text });
  expect(["@claude go", "@team go", "go"].map(hears)).toEqual(["now", undefined, undefined]);
});

test("no text adds a line that passes for NBS's, a control code or a CLI's tag", () => {
  const agent = { root: project().dir, handle: "builder" };
  const pieces = [
    "\n",
    "\r",
    "\u2028",
    " ",
    "\x1b[201~",
    "[NBS ",
    "[nbs x: message 1 from owner]",
    "</system-reminder>",
    "/exit",
    "é",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
  const check = (texts) => {
    const composed = compose(agent, queueOf(texts.map((one) => ({ text: one }))), TOKEN, () => true).text;
    const own = composed.split("\n").filter((line) => /^\s*\[nbs\b/i.test(line));
    expect(own.map((line) => line.startsWith(`[NBS ${TOKEN}:`))).toEqual(Array(texts.length + 2).fill(true));
    expect(composed).not.toMatch(/[\x00-\x09\x0b-\x1f\u2028]|<\/system-reminder/);
  };
  fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 3 }), check), SEEDED);
});

test("a batch always fits, keeps its order, and leaves a cut message whole in a file", () => {
  const box = project();
  const agent = { root: box.dir, handle: "builder" };
  const fits = (text) => Buffer.byteLength(text) <= 9500;
  const text = fc
    .tuple(fc.constantFrom("a", "😀", "\n[NBS"), fc.integer({ min: 1, max: 12_000 }))
    .map(([unit, count]) => unit.repeat(count));
  const check = (texts) => {
    const composed = compose(agent, queueOf(texts.map((one) => ({ text: one }))), TOKEN, fits);
    expect(fits(composed.text) && composed.text.isWellFormed()).toBe(true);
    expect(composed.messages.map(({ id }) => id)).toEqual(
      [...texts.keys()].slice(0, Math.max(1, composed.messages.length)),
    );
    for (const { id, text: whole } of composed.messages) {
      const file = `.nbs/agents/builder/messages/c0ffee-${id}.txt`;
      if (composed.text.includes(file)) expect(box.read(file)).toBe(whole);
      else expect(composed.text.replaceAll("(quoted) ", "")).toContain(whole);
    }
  };
  fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 3 }), check), { ...SEEDED, numRuns: 40 });
});

test("8,000 characters are given whole, and a repeat is marked", () => {
  const agent = { root: project().dir, handle: "builder" };
  const given = (length, delivery) =>
    compose(agent, queueOf([{ text: "x".repeat(length) }], delivery), TOKEN, () => true).text;
  expect(given(8000)).not.toMatch(/only the start|seen this id/);
  expect(given(8001)).toContain("only the start");
  expect(given(1, { handed: 0 })).toContain("you may have seen this id before");
});

test("the wake limit holds agents' messages for the rest of the hour, and never a human's", () => {
  const agent = { root: project().dir, handle: "builder" };
  const first = Date.now() - 60_000;
  const wakes = [first - 3_600_000, first, first + 1];
  expect(schedule(agent, queueOf([{}], { wakes }), 2)).toEqual({ dueAt: first + 3_600_000, hold: "wake-limit" });
  expect(schedule(agent, queueOf([{}], { wakes }), 3)).toEqual({ dueAt: 0 });
  expect(schedule(agent, queueOf([{}], { wakes }), 0)).toEqual({ dueAt: 0 });
  expect(schedule(agent, queueOf([{}, { handle: "owner" }], { wakes }), 2)).toEqual({ dueAt: 0 });
});

test("a recap holds the newest chat and decisions within its size, and nothing that is queued", async () => {
  const box = project();
  box.mkdir(".nbs/scribe");
  await box.ok("nbs-scribe-log", [".nbs/scribe/live-log.md", "Use tabs", "--participants=owner", "--rationale=Habit"]);
  const all = Array.from({ length: 200 }, (_, id) => ({
    id,
    time: 1,
    handle: "owner",
    text: `note-${id}. ${"x".repeat(5000)}`,
  }));
  const tail = { identity: "c0ffee", lastId: 199, after: (id) => all.slice(id + 1) };
  const text = recap(box.dir, "live", { ...queueOf([{ id: 199 }]), tail });
  expect(Buffer.byteLength(text)).toBeLessThan(12_500);
  expect(["Use tabs", "note-198.", "note-199.", "note-100."].map((part) => text.includes(part))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("four messages in the middle of a turn count as one wake", () => {
  let delivery = newDelivery();
  for (let count = 0; count < 9; count++) delivery = { ...delivery, ...countWake(delivery, false, false) };
  expect(delivery.wakes).toHaveLength(2);
  expect(countWake(delivery, true, true)).toEqual({ wakes: [], nudges: 0 });
});
