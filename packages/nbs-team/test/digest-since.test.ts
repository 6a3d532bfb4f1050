import { UsageError } from "@nbs/core";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSince } from "../src/digest/since.ts";

const local = (day, ...time) => new Date(2026, 6, day, ...time);
const NOW = local(15, 9, 30);

test.each([
  ["8h", local(15, 1, 30)],
  [" 1H 30min ago", local(15, 8)],
  ["1.5 days", local(13, 21, 30)],
  ["9999w", new Date(0)],
  ["09:00", local(15, 9)],
  ["22:00", local(14, 22)],
  ["10pm", local(14, 22)],
  ["12:15 AM", local(15, 0, 15)],
  ["today", local(15)],
  ["yesterday 08:00", local(14, 8)],
  ["2026-07-01", local(1)],
  ["20260701", local(1)],
  ["2026/7/1 22:05:09", local(1, 22, 5, 9)],
  ["2026-07-01 22:05 UTC", new Date("2026-07-01T22:05:00Z")],
  ["2026-07-01T22:05:09.123456-0330", new Date("2026-07-02T01:35:09.123Z")],
  ["2024-02-29T00:00+01:00", new Date("2024-02-28T23:00:00Z")],
  ["1780000000", new Date(1_780_000_000_000)],
  ["0", new Date(0)],
])("%j is understood", (typed, meant) => {
  expect(parseSince(typed, NOW)).toEqual(meant);
});

test.each(["", "8", "-8h", "5ms", "2 months", "soon", "2026-02-29", "2026-13-01", "24:00", "13pm", "01/07/2026"])(
  "%j is refused",
  (typed) => expect(() => parseSince(typed, NOW)).toThrow(/^Invalid --since value: .*Use a time such as/),
);

test.each(["2026-07-16", "today 10:00", "1780000000000"])("%j is refused as in the future", (typed) => {
  expect(() => parseSince(typed, NOW)).toThrow("is in the future");
});

test("any past time reads back from its ISO form, and any text is a past time or a clear refusal", () => {
  const past = fc.date({ min: new Date(0), max: NOW, noInvalidDate: true });
  fc.assert(
    fc.property(past, (date) => void expect(parseSince(date.toISOString(), NOW)).toEqual(date)),
    SEEDED,
  );
  const piece = fc.constantFrom("2026", "07", "1", "99", "-", ":", " ", "T", "h", "Z", "+", "pm", "today", ".", "@");
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      try {
        return parseSince(pieces.join(""), NOW) <= NOW;
      } catch (error) {
        return error instanceof UsageError;
      }
    }),
    SEEDED,
  );
});
