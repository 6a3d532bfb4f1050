import { chmodSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { acknowledge, publish, readEvent } from "../src/index.ts";
import { createTestBus, refusal } from "./bus.ts";

const MIB = 1024 * 1024;
const NOTE = { source: "builder", type: "note", priority: "normal" };

test("an event is one file, named by its time, source, type and pid", async () => {
  const bus = createTestBus();
  const program = bus.box.start("nbs-bus", [
    "publish",
    "events/",
    "builder",
    "task-complete",
    "high",
    "Green.\n\n12 ran.",
  ]);
  const { code, stdout, stderr } = await program.done;
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(new RegExp(`^\\d{16}-builder-task-complete-${program.child.pid}\\.event\n$`));
  const time = new Date(Number(stdout.slice(0, 10)) * 1000).toISOString().replace(".000", "");
  expect(bus.box.list("events")).toEqual([stdout.trim(), "processed"]);
  expect(bus.box.read(`events/${stdout.trim()}`)).toBe(
    `source: builder\ntype: task-complete\npriority: high\ntimestamp: ${time}\ndedup-key: builder:task-complete\n` +
      "payload: |\n  Green.\n  \n  12 ran.\n",
  );
});

test("an empty payload is none", async () => {
  const bus = createTestBus();
  expect(bus.box.read(`events/${await bus.ok("publish", "a", "b", "low", "")}`)).toMatch(/dedup-key: a:b\n$/);
});

test.each([["007"], ["--force"], ["--x y"], ["- item"], ["--", "--dedup-window=5"]])(
  "%s is payload",
  async (...words) => {
    const bus = createTestBus();
    expect(readEvent(bus.dir, await bus.ok("publish", "a", "b", "low", ...words)).payload).toBe(words.at(-1));
  },
);

test("stdin gives a payload of up to 1 MiB, and one byte more is refused", async () => {
  const bus = createTestBus();
  const args = ["publish", "events", "a", "b", "low", "-"];
  const name = await bus.box.ok("nbs-bus", args, { input: `${"\n".repeat(MIB - 1)}x` });
  expect((await bus.json("read", name))[0].payload === `${"\n".repeat(MIB - 1)}x`).toBe(true);
  expect(await bus.box.run("nbs-bus", args, { input: "x".repeat(MIB + 1) })).toMatchObject(refusal(4, "1 MiB"));
  await expect(publish(bus.dir, { ...NOTE, payload: "é".repeat(MIB / 2 + 1) })).rejects.toThrow("1 MiB");
  expect(bus.pending()).toEqual([name]);
});

test.each([
  [["a", "b"], "Usage: nbs-bus publish <dir> <source> <type> <priority> [payload]"],
  [["", "b", "low"], "Error: source must not be empty"],
  [["a", "b c", "low"], "Error: type must not contain whitespace: 'b c'"],
  [["../a", "b", "low"], "Error: source must not contain '/'"],
  [["a", "b\x1b", "low"], "Error: type must not contain control codes"],
  [["é".repeat(64), "b", "low"], "Error: source too long (128 >= 128)"],
  [["a".repeat(112), "b".repeat(112), "low"], "Error: source and type too long"],
  [["a", "b", "High"], "Error: invalid priority 'High' (use: critical, high, normal, low)"],
  [["a", "b", "low", "two", "words"], "Error: unexpected argument: words"],
  [["a", "b", "low", "--dedup-window=-1"], "Error: invalid --dedup-window value: -1"],
  [["a", "b", "low", "--dedup-widnow=5"], "Did you mean '--dedup-window'?"],
])("bad arguments %# exit 4 and write nothing", async (args, text) => {
  const bus = createTestBus();
  expect(await bus.run("publish", ...args)).toMatchObject(refusal(4, text));
  expect(bus.box.list("events")).toEqual([]);
});

test("the longest source and type that are allowed fit a file name and read back", async () => {
  const bus = createTestBus();
  const labels = { source: "s".repeat(127), type: "é".repeat(48) };
  await publish(bus.dir, { ...NOTE, ...labels });
  expect(await bus.json("check")).toMatchObject([labels]);
});

test("the source is checked before the folder, and the folder before the priority", async () => {
  const { box } = createTestBus();
  expect((await box.run("nbs-bus", ["publish", "none", "a b", "t", "low"])).code).toBe(4);
  expect((await box.run("nbs-bus", ["publish", "none", "a", "t", "urgent"])).code).toBe(2);
});

test("an unwritable bus is named with the cause", async () => {
  const bus = createTestBus();
  bus.box.mkdir("events/processed");
  chmodSync(bus.dir, 0o555);
  const result = await bus.box.run("nbs-bus", ["publish", "events", "a", "b", "low"], { unprivileged: true });
  expect(result).toMatchObject(refusal(1, "Error: cannot publish: events: permission denied"));
});

test("if the name cannot be printed, the error says that the event is published", async () => {
  const bus = createTestBus();
  const result = await bus.box.run("sh", ["-c", "nbs-bus publish events a b low >/dev/full"]);
  expect(result).toMatchObject(refusal(1, `The event is published, as ${bus.pending()[0]}.`));
});

describe("dedup", () => {
  test("drops a repeat with exit 5, and the first flag overrides the config", async () => {
    const bus = createTestBus("dedup-window: 5m\n");
    bus.plant({ age: 200 });
    const again = (...flags) => bus.run("publish", "builder", "note", "normal", "other text", ...flags);
    const stderr =
      "Dedup: event builder:note dropped (duplicate within window). Payloads are not compared; to publish it anyway, add --dedup-window=0.\n";
    expect(await again()).toMatchObject({ code: 5, stdout: "", stderr });
    expect((await again("--dedup-window", "100")).code).toBe(0);
    expect((await again("--dedup-window=0", "--dedup-window=300")).code).toBe(0);
    expect((await again("--dedup-window=")).code).toBe(0);
    expect(bus.pending()).toHaveLength(4);
  });

  test("is off by default", async () => {
    const bus = createTestBus();
    bus.plant();
    expect((await publish(bus.dir, NOTE)).status).toBe("published");
  });

  test("never drops a more urgent event", async () => {
    const bus = createTestBus("dedup-window: 300");
    const original = bus.plant();
    expect(await publish(bus.dir, { ...NOTE, priority: "low" })).toEqual({ status: "duplicate", original });
    expect((await publish(bus.dir, { ...NOTE, priority: "high" })).status).toBe("published");
    expect((await publish(bus.dir, { ...NOTE, priority: "high" })).status).toBe("duplicate");
  });

  test("does not count acknowledged, damaged or merely similar events", async () => {
    const bus = createTestBus("dedup-window: 300");
    acknowledge(bus.dir, bus.plant({ source: "a", type: "b-c" }));
    bus.box.write(`events/${bus.plant({ source: "a", type: "b-c" })}`, "");
    bus.plant({ source: "a-b", type: "c" });
    bus.plant({ source: "a", type: "b-c-d" });
    expect((await publish(bus.dir, { ...NOTE, source: "a", type: "b-c" })).status).toBe("published");
  });

  test("lets exactly one of racing publishers through", async () => {
    const bus = createTestBus("dedup-window: 300");
    const results = await Promise.all(Array.from({ length: 8 }, () => bus.run("publish", "a", "b", "low")));
    expect(results.map(({ code }) => code).sort()).toEqual([0, 5, 5, 5, 5, 5, 5, 5]);
    expect(bus.pending()).toHaveLength(1);
  });
});
