import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { claimEvent, waitForEvent } from "../src/index.ts";
import { typeMatcher } from "../src/type-glob.ts";
import { createTestBus, refusal } from "./bus.ts";

test("wait prints the most urgent match at once, and leaves it pending", async () => {
  const bus = createTestBus();
  bus.plant({ type: "job-a", age: 9 });
  const [job, note] = [bus.plant({ type: "job-b", priority: "high" }), bus.plant({ priority: "critical" })];
  expect([await bus.ok("wait", "--type=job-*"), await bus.ok("wait", "--timeout=0")]).toEqual([job, note]);
  expect(bus.pending()).toHaveLength(3);
});

test("wait passes over other types and acknowledged events, and exits 6", async () => {
  const bus = createTestBus();
  bus.plant();
  bus.plant({ type: "job", folder: "processed" });
  expect(await bus.run("wait", "--type=job", "--timeout=0.1")).toMatchObject(refusal(6, "timed out after 0.1 s"));
});

test("a waiting reader gets an event that comes later, or nothing once it is aborted", async () => {
  const bus = createTestBus();
  const stop = new AbortController();
  const [job, other] = ["job", "other"].map((type) => waitForEvent(bus.dir, { type, signal: stop.signal }));
  await bus.ok("publish", "a", "note", "high");
  const name = await bus.ok("publish", "a", "job", "low");
  expect(await job).toMatchObject({ name, type: "job" });
  stop.abort();
  expect(await other).toBeUndefined();
});

test("--json prints the whole event", async () => {
  const bus = createTestBus();
  const name = await bus.ok("publish", "a", "job", "low", "one\ntwo");
  expect(await bus.json("wait")).toEqual([
    { name, source: "a", type: "job", priority: "low", time: expect.stringMatching(/:\d\dZ$/), payload: "one\ntwo" },
  ]);
});

test("--unclaimed passes over a held event until its claim ends", async () => {
  const bus = createTestBus();
  const held = bus.plant({ type: "job", priority: "high" });
  const claim = claimEvent(bus.dir);
  const waiting = waitForEvent(bus.dir, { type: "job", unclaimed: true });
  expect(await bus.run("wait", "--unclaimed", "--timeout=0")).toMatchObject(refusal(6, "timed out"));
  const free = bus.plant();
  expect([await bus.ok("wait"), await bus.ok("wait", "--unclaimed")]).toEqual([held, free]);
  expect(await Promise.race([waiting, "still waiting"])).toBe("still waiting");
  claim.release();
  expect(await waiting).toMatchObject({ name: held });
});

test.each([
  ["--timeout=soon", "Invalid --timeout"],
  ["--type=", "must not be empty"],
  ["--type={a,b", "invalid --type value"],
])("%s is refused", async (flag, text) => {
  expect(await createTestBus().run("wait", flag)).toMatchObject(refusal(4, text));
});

test.each([
  ["job", ["job"], ["jobs", "a-job", "Job"]],
  ["job-*", ["job-", "job-a.b"], ["job"]],
  ["a?c", ["abc", "a😀c"], ["ac"]],
  ["a.b+", ["a.b+"], ["axb", "a.bb"]],
  ["[a-c]x[!0-9]", ["bxy"], ["dxy", "bx1"]],
  ["worker-{died,fail*}", ["worker-died", "worker-failed"], ["worker-done", "failed"]],
  ["a,b}[", ["a,b}["], ["a"]],
])("the glob %s", (glob, matching, others) => {
  expect([...matching, ...others].filter(typeMatcher(glob))).toEqual(matching);
});

test("any type matches itself once it is escaped, and nothing longer", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (type) => {
      const matches = typeMatcher(type.replace(/[*?[{\\]/g, "\\$&"));
      expect([matches(type), matches(`${type}x`)]).toEqual([true, false]);
    }),
    SEEDED,
  );
});
