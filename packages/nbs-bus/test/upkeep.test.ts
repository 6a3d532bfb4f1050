import { expect, test } from "vitest";
import { kilobytes } from "../src/cli/wording.ts";
import { createTestBus, refusal } from "./bus.ts";

test("an empty bus has a two-line status and nothing to prune", async () => {
  const bus = createTestBus();
  expect(await bus.ok("status")).toBe("Pending: 0 total\nProcessed: 0 events (0.0 KB)");
  expect(await bus.json("status")).toMatchObject([{ pending: 0, oldest: null }]);
  expect(await bus.ok("prune")).toBe("Pruned 0 events (no processed directory)");
});

test("status counts every event, and warns of stale ones only with a timeout", async () => {
  const bus = createTestBus();
  for (let count = 0; count < 300; count++) bus.plant();
  bus.box.write("events/1700000000123456-a-b-1.event", "source: a\ntype: b\npriority: low\n");
  bus.plant({ folder: "processed", bytes: 256 });
  const lines =
    "Pending: 301 total (critical=0, high=0, normal=300, low=1)\nOldest pending: 2023-11-14T22:13:20Z\nProcessed: 1 events (0.2 KB)";
  expect(await bus.ok("status")).toBe(lines);
  bus.box.write("events/config.yaml", "ack-timeout: 1h");
  expect(await bus.ok("status")).toBe(`${lines}\nWARNING: 1 stale event (unacked > 3600s)`);
  expect(await bus.json("status")).toEqual([
    {
      pending: 301,
      critical: 0,
      high: 0,
      normal: 300,
      low: 1,
      oldest: "2023-11-14T22:13:20Z",
      stale: 1,
      ack_timeout: 3600,
      malformed: 0,
      processed: 1,
      processed_bytes: 256,
    },
  ]);
});

test("prune deletes the oldest acknowledged events and nothing else", async () => {
  const bus = createTestBus("retention-max-bytes: 1 KB");
  const pending = bus.plant({ age: 9999, bytes: 5000 });
  bus.box.write("events/processed/notes.txt", "x".repeat(5000));
  const names = Array.from({ length: 300 }, (_, index) =>
    bus.plant({ folder: "processed", age: index * 10, bytes: 256 }),
  );
  expect(await bus.ok("prune", "--max-bytes=76800")).toBe("Pruned 0 events (75.0 KB / 75.0 KB limit)");
  expect(await bus.ok("prune", "--max-bytes=76799")).toBe("Pruned 1 event (74.8 KB remaining, 75.0 KB limit)");
  expect(await bus.ok("prune")).toBe("Pruned 295 events (1.0 KB remaining, 1.0 KB limit)");
  expect([bus.processed(), bus.pending()]).toEqual([[...names.slice(0, 4).sort(), "notes.txt"], [pending]]);
});

test.each(["0", "", "1e3", "99999999999999999999"])("--max-bytes=%s is refused", async (value) => {
  const result = await createTestBus().run("prune", `--max-bytes=${value}`);
  expect(result).toMatchObject(refusal(4, `Error: invalid --max-bytes value: ${value}`));
});

test("sizes are rounded as printf rounds them", async () => {
  const sizes = Array.from({ length: 2100 }, (_, bytes) => bytes);
  const printed = await createTestBus().box.ok("printf", ["%.1f\n", ...sizes.map((bytes) => String(bytes / 1024))]);
  expect(sizes.map(kilobytes)).toEqual(printed.split("\n"));
});
