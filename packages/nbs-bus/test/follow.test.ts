import { renameSync, rmSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { acknowledge, acknowledgeAll, followEvents, prune, publishNotices } from "../src/index.ts";
import { createTestBus, refusal } from "./bus.ts";

const NOTE = { source: "builder", type: "note", priority: "normal" };
const NO_FILE_EVENTS = 'fs.watch = () => { throw new Error("no watches"); };';

function preloading(bus, code) {
  const path = bus.box.write(`preload-${code.length}.cjs`, `const fs = require("node:fs"); ${code}`);
  return { env: { NODE_OPTIONS: `--require ${path}` } };
}

/** A follower that has printed a first event, which `lines` leaves out. */
async function startFollower(bus, { args = [], preload = "" } = {}) {
  const first = bus.plant();
  const follower = bus.box.start("nbs-bus", ["follow", "events", ...args], preloading(bus, preload));
  const sees = (name) => until(() => follower.stdout().includes(name), follower.stderr);
  await sees(first);
  return { ...follower, sees, lines: () => follower.stdout().split("\n").slice(1, -1) };
}

const inboxes = (bus) => bus.box.list("events/.followers").filter((name) => !name.endsWith(".lock"));

test("pending events come in the order of check, then new ones, and old acknowledged ones never", async () => {
  const bus = createTestBus();
  bus.plant({ type: "job", folder: "processed", age: 60 });
  bus.plant({ type: "other" });
  const low = bus.plant({ type: "job", priority: "low", age: 9 });
  const high = bus.plant({ type: "job", priority: "high" });
  const follower = bus.box.start("nbs-bus", ["follow", "events", "--type=j*", "--json"]);
  await until(() => follower.stdout().includes(low));
  const name = await bus.ok("publish", "a", "job", "critical", "one\ntwo");
  await until(() => follower.stdout().includes(name));
  const events = follower
    .stdout()
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.map((event) => event.name)).toEqual([high, low, name]);
  expect(events[2]).toEqual((await bus.json("read", name))[0]);
  expect(follower.stderr()).toBe("");
});

test.each([
  ["file events", ""],
  ["no file events", NO_FILE_EVENTS],
])("with %s, a stopped follower gets what was acknowledged and pruned, once", async (_, preload) => {
  const bus = createTestBus();
  const follower = await startFollower(bus, { preload });
  follower.child.kill("SIGSTOP");
  const names = publishNotices(bus.dir, Array(100).fill(NOTE));
  acknowledgeAll(bus.dir, bus.pending());
  prune(bus.dir, 1);
  expect([bus.pending(), bus.processed()]).toEqual([[], []]);
  follower.child.kill("SIGCONT");
  await follower.sees(names.at(-1));
  await until(() => bus.box.list(`events/.followers/${inboxes(bus)[0]}`).length === 0);
  const backdated = bus.plant({ age: 86400 });
  await follower.sees(backdated);
  expect(follower.lines()).toEqual([...names, backdated]);
});

test("an event that is moved by hand is found, and processed/ is listed only at the start", async () => {
  const bus = createTestBus();
  bus.box.mkdir("events/processed");
  const preload = `const list = fs.readdirSync;
    fs.readdirSync = (path) => { if (path.endsWith("processed")) fs.writeSync(2, "listed\\n"); return list(path); };`;
  const follower = await startFollower(bus, { preload });
  follower.child.kill("SIGSTOP");
  const name = bus.plant();
  renameSync(`${bus.dir}/${name}`, `${bus.dir}/processed/${name}`);
  follower.child.kill("SIGCONT");
  await follower.sees(name);
  expect(follower.stderr()).toBe("listed\n");
});

test("an event that comes and goes while the follower starts up is printed", async () => {
  const bus = createTestBus();
  const preload = 'fs.writeSync(2, "starting"); fs.readSync(0, Buffer.alloc(1));';
  const follower = bus.box.start("nbs-bus", ["follow", "events"], preloading(bus, preload));
  await until(follower.stderr);
  const name = await bus.ok("publish", "a", "b", "low");
  acknowledge(bus.dir, name);
  follower.child.stdin.end("\n");
  expect(await until(follower.stdout)).toBe(`${name}\n`);
});

test("a damaged event is named once, and given when it has been mended", async () => {
  const bus = createTestBus();
  bus.box.write("events/5-a-b-1.event", "source: a\n");
  const follower = await startFollower(bus);
  bus.box.write("events/5-a-b-1.event", "source: a\ntype: b\npriority: low\n");
  await follower.sees("5-a-b-1.event");
  expect(follower.stderr()).toMatch(/^Warning: skipping unreadable event file: events\/5-a-b-1.event.*\n$/);
});

test("a follower carries on in a bus that is cleared and made again", async () => {
  const bus = createTestBus();
  const follower = await startFollower(bus);
  rmSync(bus.dir, { recursive: true });
  await follower.sees(bus.plant());
  await until(() => inboxes(bus).length === 1);
});

test("a killed follower's inbox is removed by the next acknowledgement", async () => {
  const bus = createTestBus();
  const follower = await startFollower(bus);
  follower.child.kill("SIGKILL");
  await follower.done;
  expect(inboxes(bus)).toHaveLength(1);
  await bus.ok("ack-all");
  expect(bus.box.list("events/.followers")).toEqual([]);
});

test("an event is copied for a follower where links fail, and stays pending if it cannot be kept", async () => {
  const bus = createTestBus();
  const events = followEvents(bus.dir);
  const first = bus.plant();
  expect((await events.next()).value.name).toBe(first);
  const name = bus.plant();
  const failing = (code) =>
    preloading(bus, `fs.linkSync = () => { throw Object.assign(Error(), { code: "${code}" }); };`);
  expect(await bus.box.run("nbs-bus", ["ack", "events", name], failing("ENOSPC"))).toMatchObject(
    refusal(1, "no space"),
  );
  await bus.box.ok("nbs-bus", ["ack", "events", name], failing("EPERM"));
  prune(bus.dir, 1);
  expect((await events.next()).value.name).toBe(name);
  await events.return(undefined);
  expect(bus.box.list("events/.followers")).toEqual([]);
});

test("a closed pipe ends a follower quietly", async () => {
  const bus = createTestBus();
  const follower = await startFollower(bus);
  follower.child.stdout.destroy();
  bus.plant();
  expect(await follower.done).toMatchObject({ code: 0, stderr: "" });
});
