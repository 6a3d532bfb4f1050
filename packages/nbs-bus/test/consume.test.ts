import { chmodSync } from "node:fs";
import { expect, test } from "vitest";
import { age } from "../src/cli/wording.ts";
import { publish } from "../src/index.ts";
import { createTestBus, refusal } from "./bus.ts";

test("check lists by priority, then oldest first, with ages", async () => {
  const bus = createTestBus();
  expect(await bus.run("check")).toMatchObject({ code: 0, stdout: "", stderr: "" });
  const low = bus.plant({ priority: "low", age: 200_000 });
  const future = bus.plant({ age: -9000 });
  const unknown = bus.plant({ priority: "whenever", age: 7300 });
  const critical = bus.plant({ priority: "critical", age: 120 });
  expect(await bus.ok("check")).toBe(
    `[critical] ${critical} (2m ago)\n[normal] ${unknown} (2h ago)\n[normal] ${future} (0s ago)\n[low] ${low} (2d ago)`,
  );
});

test("ages are rounded down", () => {
  const ages = [59.9, 60, 3599, 3600, 86399, 86400].map((seconds) => age(seconds * 1000));
  expect(ages).toEqual(["59s ago", "1m ago", "59m ago", "1h ago", "23h ago", "1d ago"]);
});

test("--json gives the fields from the content and the time from the name", async () => {
  const bus = createTestBus();
  const name = "1775000000123456-a-b-c-4242.event";
  bus.box.write(
    `events/${name}`,
    "priority: high\npayload: |\n  one\n  source: two\ntype: c\nsource: a-b\nsource: z\n",
  );
  const event = { name, source: "a-b", type: "c", priority: "high", time: "2026-03-31T23:33:20Z" };
  expect(await bus.json("check")).toEqual([event]);
  expect(await bus.json("read", name)).toEqual([{ ...event, payload: "one\nsource: two" }]);
});

test("--handle selects by source, and ack-all takes every match however many", async () => {
  const bus = createTestBus();
  for (let count = 0; count < 300; count++) bus.plant({ source: "tester" });
  const other = bus.plant({ source: "tester-2", type: "tester" });
  expect(await bus.json("check", "--handle=tester-2")).toMatchObject([{ name: other }]);
  expect(await bus.ok("ack-all", "--handle", "tester")).toBe("Acknowledged 300 events");
  expect(bus.pending()).toEqual([other]);
  expect([await bus.ok("ack-all"), await bus.ok("ack-all")]).toEqual(["Acknowledged 1 event", "Acknowledged 0 events"]);
  expect(bus.processed()).toHaveLength(301);
});

test.each([
  ["--handel=x", "Did you mean '--handle'?"],
  ["--handle=", "Error: --handle value must not be empty"],
  ["--handle=a/b", "Error: handle must not contain"],
  ["builder", "Error: unexpected argument"],
])("ack-all %s acknowledges nothing", async (word, text) => {
  const bus = createTestBus();
  const name = bus.plant();
  expect(await bus.run("ack-all", word)).toMatchObject(refusal(4, text));
  expect(bus.pending()).toEqual([name]);
});

test("ack-all warns of an event that cannot move, and moves the rest", async () => {
  const bus = createTestBus();
  const stuck = bus.plant({ age: 5 });
  bus.plant();
  bus.box.write(`events/processed/${stuck}/in-the-way`, "");
  const stderr = expect.stringContaining(`Warning: cannot acknowledge ${stuck}`);
  expect(await bus.run("ack-all")).toMatchObject({ code: 0, stdout: "Acknowledged 1 event\n", stderr });
  expect(bus.pending()).toEqual([stuck]);
});

test("any pending file is read byte for byte and acknowledged, and then is not found", async () => {
  const bus = createTestBus();
  const bytes = Buffer.from([0xff, 0, 0x1b, 13, 10]);
  bus.box.write("events/odd.event", bytes);
  expect((await bus.run("read", "odd.event")).stdoutBytes).toEqual(bytes);
  expect(await bus.run("read", "odd.event", "--json")).toMatchObject(refusal(1, "lacks a source, type or priority"));
  expect(await bus.run("ack", "odd.event")).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect([bus.pending(), bus.processed()]).toEqual([[], ["odd.event"]]);
  for (const command of ["read", "ack"]) {
    expect(await bus.run(command, "odd.event")).toMatchObject(refusal(3, "Error: event not found: odd.event"));
  }
});

test("of racing acknowledgements one wins and the rest exit 3", async () => {
  const bus = createTestBus();
  const name = bus.plant();
  const results = await Promise.all([1, 2, 3, 4].map(() => bus.run("ack", name)));
  expect(results.map(({ code }) => code).sort()).toEqual([0, 3, 3, 3]);
});

test.each([
  ["read", "", 4, "Error: event-file must not be empty"],
  ["read", "processed/1-a.event", 4, "Error: event-file must not contain '/'"],
  ["ack", "..event", 4, "Error: event-file must not start with '..'"],
  ["ack", `${"x".repeat(600)}.event`, 4, "Error: event-file too long"],
  ["ack", "config.yaml", 1, "Error: invalid event filename (must end in .event): config.yaml"],
  ["ack", ".tmp-1-2.event", 3, "Error: event not found"],
])("%s of %.20s exits %i", async (command, name, code, text) => {
  const bus = createTestBus("");
  bus.box.write("events/.tmp-1-2.event", "");
  expect(await bus.run(command, name)).toMatchObject(refusal(code, text));
  expect(bus.box.list("events")).toEqual([".tmp-1-2.event", "config.yaml"]);
});

test("an event that may not be read exits 1 with the cause", async () => {
  const bus = createTestBus();
  const name = bus.plant();
  chmodSync(`${bus.dir}/${name}`, 0);
  const result = await bus.box.run("nbs-bus", ["read", "events", name], { unprivileged: true });
  expect(result).toMatchObject(refusal(1, `${name}: permission denied`));
});

test("a payload cannot drive the terminal", async () => {
  const bus = createTestBus();
  const { name } = await publish(bus.dir, { source: "a", type: "b", priority: "low", payload: "x\x1b[2Jy" });
  const terminal = bus.box.terminal("nbs-bus", ["read", "events", name]);
  await terminal.shows("x␛[2Jy");
  expect(terminal.raw()).not.toContain("\x1b");
});
