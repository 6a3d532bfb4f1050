import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseConfig } from "../src/config.ts";
import { readBusConfig } from "../src/index.ts";
import { createTestBus, refusal } from "./bus.ts";

const DEFAULTS = { dedupWindow: 0, ackTimeout: 0, retentionMaxBytes: 16777216, pythiaInterval: 10 };
const CLEAN = "dedup-window: 300\nack-timeout: 120\n# é\npythia-interval: 7\nretention-max-bytes: 1024\n";
const parse = (text) => parseConfig(text, "config.yaml");

test("without a file the defaults hold", () => {
  expect(readBusConfig(createTestBus().dir)).toEqual(DEFAULTS);
});

test.each([
  ["CRLF and a BOM", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE without a BOM", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["capitals", CLEAN.toUpperCase()],
])("a file with %s reads like a clean one", (_, content) => {
  const config = { dedupWindow: 300, ackTimeout: 120, retentionMaxBytes: 1024, pythiaInterval: 7 };
  expect(readBusConfig(createTestBus(content).dir)).toEqual(config);
});

test.each([
  ["dedup-window:300", { dedupWindow: 300 }],
  ["---\ndedup-window\t :  300  # was: 60\n...", { dedupWindow: 300 }],
  [`"Dedup_Window": '5m'`, { dedupWindow: 300 }],
  ["dedupWindow = “5 Minutes”", { dedupWindow: 300 }],
  ["dedup-window: 9\ndedup-window: off\nack-timeout:", {}],
  ["dedup-window: 300\ndedup_window: 0", { dedupWindow: 0 }],
  ["dedup_window: 0\nack_timeout: 5", { ackTimeout: 5 }],
  ["ack-timeout: 1h 30m", { ackTimeout: 5400 }],
  ["ack-timeout: 1.5d", { ackTimeout: 129600 }],
  ["retention-max-bytes: 8 MB", { retentionMaxBytes: 8388608 }],
  ["retention-max-bytes: 0.5GiB", { retentionMaxBytes: 536870912 }],
  ["retention-max-bytes: 1,048,576", { retentionMaxBytes: 1048576 }],
  ["retention-max-bytes: 1.048.576", { retentionMaxBytes: 1048576 }],
  ["retention-max-bytes: 1_024k", { retentionMaxBytes: 1048576 }],
])("%j reads as meant", (text, values) => {
  expect(parse(text)).toEqual({ config: { ...DEFAULTS, ...values }, problems: [] });
});

test.each(["soon", "-5", "1.5", "1,5m", "1.000", "5 MB", "5ms", "1 2", "0x10", "99999999999999999999"])(
  "the value %s is named, and the last good one stays",
  (value) => {
    const { config, problems } = parse(`ack-timeout: 9\nack-timeout: ${value}`);
    expect(config.ackTimeout).toBe(9);
    expect(problems).toEqual([expect.stringContaining(`invalid ack-timeout value '${value}' in config.yaml, line 2`)]);
  },
);

test.each([
  ["retention-max-bytes: 0", {}, "invalid retention-max-bytes value '0'"],
  ["dedup-windw: 5", {}, "unknown config key 'dedup-windw' in config.yaml. Did you mean 'dedup-window'?"],
  ["dedup_window: 0\ndedup-window: 5", { dedupWindow: 5 }, "line 2 overrides 'dedup_window' on line 1"],
  ["dedup-window 5", {}, "no colon after dedup-window"],
  ["other:\n  dedup-window: 5\nack-timeout: 6", { ackTimeout: 6 }, "unknown config key 'other.dedup-window'"],
  ["  dedup-window: 5", { dedupWindow: 5 }, "indented config key 'dedup-window'"],
])("%j gives a warning", (text, values, problem) => {
  expect(parse(text)).toEqual({ config: { ...DEFAULTS, ...values }, problems: [expect.stringContaining(problem)] });
});

test("any value gives whole numbers, and any junk spares the next line", () => {
  const value = fc.string({ unit: fc.constantFrom(..."0123456789.,_ e+-smhk#'\"") });
  fc.assert(
    fc.property(value, fc.string({ unit: "binary" }), (written, junk) => {
      const { config } = parse(`dedup-window: ${written}\n${junk}\nack-timeout: 7`);
      expect(config.ackTimeout).toBe(7);
      expect(Object.values(config).every((number) => Number.isSafeInteger(number) && number >= 0)).toBe(true);
    }),
    SEEDED,
  );
});

test("junk and long lines give a few short warnings, and the command works", async () => {
  const junk = Array.from({ length: 50 }, (_, index) => `\xff\0${index}${"x".repeat(9000)}: 1\n`).join("");
  const bus = createTestBus(Buffer.from(`ack-timeout: ${"1".repeat(400_000)}\n${junk}dedup-window: 300`, "latin1"));
  bus.plant();
  const { code, stderr } = await bus.run("publish", "builder", "note", "low");
  expect([code, stderr.length < 2000]).toEqual([5, true]);
  expect(stderr).toContain("Warning: 41 more bad lines");
});

test("an unreadable file warns, and one past 1 MiB is refused", async () => {
  const bus = createTestBus();
  bus.box.mkdir("events/config.yaml");
  expect(await bus.run("status")).toMatchObject({ code: 0, stderr: expect.stringContaining("using default settings") });
  expect(await createTestBus("#".repeat(2 ** 20 + 1)).run("status")).toMatchObject(
    refusal(4, "config.yaml is too long"),
  );
});
