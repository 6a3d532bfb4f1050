import { symlinkSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createTestBus, refusal } from "./bus.ts";

/** Runs a command in which the `nth` call of a node:fs function first runs `action`. */
function runWith(bus, { call, nth = 1, action }, ...args) {
  const preload = bus.box.write(
    "fault.cjs",
    `const fs = require("node:fs"), real = fs.${call};
    let calls = 0;
    fs.${call} = (...args) => { if (++calls === ${nth}) { ${action} } return real(...args); };`,
  );
  return bus.box.run("nbs-bus", [args[0], "events", ...args.slice(1)], {
    env: { NODE_OPTIONS: `--require ${preload}` },
  });
}

const FULL_DISK = 'throw Object.assign(new Error(), { code: "ENOSPC" });';
const KILL = 'process.kill(process.pid, "SIGKILL");';

describe("a full disk", () => {
  test.each([
    ["writeFileSync", 1],
    ["fsyncSync", 1],
    ["linkSync", 1],
    ["fsyncSync", 2],
  ])("at %s %i of publish leaves nothing", async (call, nth) => {
    const bus = createTestBus();
    bus.box.mkdir("events/processed");
    const result = await runWith(bus, { call, nth, action: FULL_DISK }, "publish", "a", "b", "low");
    expect(result).toMatchObject(refusal(1, "no space left"));
    expect(bus.box.list("events")).toEqual(["processed"]);
  });

  test.each([
    ["renameSync", 1],
    ["fsyncSync", 1],
    ["fsyncSync", 2],
  ])("at %s %i of ack leaves the event pending", async (call, nth) => {
    const bus = createTestBus();
    bus.box.mkdir("events/processed");
    const name = bus.plant();
    expect(await runWith(bus, { call, nth, action: FULL_DISK }, "ack", name)).toMatchObject(
      refusal(1, "no space left"),
    );
    expect([bus.pending(), bus.processed()]).toEqual([[name], []]);
  });
});

test("a publisher killed under the dedup lock shows nothing and blocks nobody", async () => {
  const bus = createTestBus("dedup-window: 300");
  expect((await runWith(bus, { call: "linkSync", action: KILL }, "publish", "a", "b", "low")).signal).toBe("SIGKILL");
  expect(await bus.run("check")).toMatchObject({ stdout: "", stderr: "" });
  expect([await bus.ok("publish", "a", "b", "low")]).toEqual(bus.pending());
});

test("a name that another publisher takes first is never overwritten", async () => {
  const bus = createTestBus();
  const action = 'fs.writeFileSync(args[1], "first");';
  const { stdout } = await runWith(bus, { call: "linkSync", action }, "publish", "a", "b", "low");
  const [first, second] = bus.pending();
  expect([bus.box.read(`events/${first}`), stdout]).toEqual(["first", `${second}\n`]);
});

test("an ack that loses the race at the last moment exits 3", async () => {
  const bus = createTestBus();
  expect((await runWith(bus, { call: "renameSync", action: "real(...args);" }, "ack", bus.plant())).code).toBe(3);
});

test("drafts, vanished events, folders and pipes are passed over quietly, and old drafts cleared", async () => {
  const bus = createTestBus();
  const name = bus.plant();
  bus.box.write("events/.tmp-1-1.event", "source: half");
  utimesSync(bus.box.write("events/.tmp-2-2.event", ""), 1, 1);
  // Listed, and yet not there when opened, like an event acknowledged in between.
  symlinkSync("gone", `${bus.dir}/1-a-b-1.event`);
  bus.box.mkdir("events/2-a-b-1.event");
  await bus.box.ok("mkfifo", ["events/3-a-b-1.event"]);
  const stdout = expect.stringMatching(`^\\[normal\\] ${name} .*\n$`);
  expect(await bus.run("check")).toMatchObject({ code: 0, stdout, stderr: "" });
  expect(bus.pending().filter((file) => file.startsWith(".tmp"))).toEqual([".tmp-1-1.event"]);
  expect((await bus.run("read", "3-a-b-1.event")).code).toBe(3);
});

test("damaged events are named, counted and kept, and their neighbours still read", async () => {
  const bus = createTestBus();
  const good = [bus.plant({ age: 20 }), bus.plant()];
  const empty = bus.plant({ age: 10 });
  const damaged = ["0-a-b-1.event", empty, `${"9".repeat(30)}-a-b-1.event`, "notes.event"];
  for (const name of damaged) bus.box.write(`events/${name}`, "");
  const { stdout, stderr } = await bus.run("check");
  expect(stdout.match(/\S+\.event/g)).toEqual(good);
  expect(stderr).toContain("Warning: skipping malformed event filename: 0-a-b-1.event\n");
  expect(stderr).toContain(`Warning: skipping unreadable event file: events/${empty}`);
  expect(await bus.ok("ack-all")).toBe("Acknowledged 2 events");
  expect(await bus.run("status")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("4 malformed event files"),
  });
  expect(bus.pending()).toEqual(damaged);
});
