import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeRecord, describeTeam, encodeRecord } from "../src/presence/record.ts";

const text = fc.oneof(fc.string({ unit: "binary" }), fc.constant("é\n".repeat(2000)));
const member = fc.record({
  handle: fc.stringMatching(/^[a-z][\w-]{0,20}$/),
  kind: fc.constantFrom("agent", "worker"),
  runtime: text,
  role: fc.option(text),
  state: text,
  since: fc.option(
    fc.oneof(
      fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
      text,
    ),
  ),
  queued: fc.nat(),
  reason: fc.option(text),
  alive: fc.boolean(),
});
const HEAD = { schema_version: 1, instance: "i", run: "r", state: "running", heartbeat: 10, sent: 0, accept_work: 0 };

test("any team's record fits a message and is accepted, and those that run are the last to be left out", () => {
  fc.assert(
    fc.property(
      fc.array(member, { maxLength: 30, size: "max" }),
      fc.integer({ min: 2048, max: 30_000 }),
      (members, limit) => {
        const bytes = encodeRecord({ ...HEAD, ...describeTeam({ chat: "live", paused: false, members }) }, limit);
        const record = decodeRecord(bytes);
        expect(bytes.length).toBeLessThan(limit);
        expect(record.members.length + record.omitted).toBe(members.length);
        const running = (list) => list.filter(({ alive }) => alive).length;
        expect(running(record.members)).toBe(Math.min(record.members.length, running(members)));
        expect(record.members.map(({ state, reason }) => state + reason).join("")).not.toMatch(/\p{Cc}/u);
      },
    ),
    SEEDED,
  );
});

test("other bytes are no record", () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.json().map((json) => Buffer.from(json)),
  );
  fc.assert(
    fc.property(bytes, (value) => decodeRecord(value) === undefined),
    SEEDED,
  );
});
