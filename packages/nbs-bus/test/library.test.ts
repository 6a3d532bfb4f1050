import { packageFile } from "@nbs/core";
import { expect, test } from "vitest";
import * as library from "../src/index.ts";
import { createTestBus } from "./bus.ts";

const NOTE = { source: "builder", type: "note", priority: "normal" };

/** Runs code with the built library as `bus`, to see what it prints. */
function runScript(box, body) {
  const path = JSON.stringify(packageFile("nbs-bus", "dist/index.js"));
  return box.run("node", ["-e", `const bus = require(${path}), note = ${JSON.stringify(NOTE)}; ${body}`]);
}

test("a new bus has its folders and settings, and making it again keeps what is there", () => {
  const { box } = createTestBus();
  const dir = box.path(".nbs/events");
  expect(library.createBus(dir)).toEqual({ wroteConfig: true });
  expect(box.list(dir)).toEqual(["config.yaml", "processed"]);
  expect(box.read(`${dir}/config.yaml`)).toMatch(
    /^# NBS Event Bus Configuration\n(#.*\n)+\ndedup-window: 300\nack-timeout: 120\npythia-interval: 10\nretention-max-bytes: 16777216\n$/,
  );
  box.write(`${dir}/config.yaml`, "ack-timeout: 7");
  expect([library.createBus(dir), library.readBusConfig(dir).ackTimeout]).toEqual([{ wroteConfig: false }, 7]);
});

test("notices bypass dedup and keep their order", () => {
  const { dir } = createTestBus("dedup-window: 300");
  const payloads = Array.from({ length: 50 }, (_, index) => String(index));
  const names = library.publishNotices(
    dir,
    payloads.map((payload) => ({ ...NOTE, payload })),
  );
  expect(library.listPending(dir).map(({ name }) => name)).toEqual(names);
  expect(names.map((name) => library.readEvent(dir, name).payload)).toEqual(payloads);
});

test("without a bus, the calls that NBS makes do nothing and make nothing", () => {
  const { box } = createTestBus();
  const dir = box.path("none");
  const name = library.newEventName(NOTE);
  expect([library.publishNotices(dir, [NOTE]), library.publishOnce(dir, name, NOTE)]).toEqual([[], true]);
  expect([library.listPending(dir), library.acknowledge(dir, name), library.prune(dir).pruned]).toEqual([[], false, 0]);
  expect(box.exists("none")).toBe(false);
});

test("a notice that fails only warns, and the others are published", async () => {
  const bus = createTestBus();
  const result = await runScript(
    bus.box,
    `const bad = { ...note, type: "a/b" };
    console.log(bus.publishNotices("events", [bad, note]).length, bus.publishOnce("events", bus.newEventName(bad), bad));`,
  );
  expect(result).toMatchObject({ code: 0, stdout: "1 false\n" });
  expect(result.stderr).toMatch(/^(Warning: bus publish failed \(source=builder type=a\/b\): type must not .*\n){2}$/);
  expect(bus.pending()).toHaveLength(1);
});

test("publishing once adds nothing while the event is pending or processed", () => {
  const bus = createTestBus();
  const name = library.newEventName(NOTE);
  const attempt = (payload) => expect(library.publishOnce(bus.dir, name, { ...NOTE, payload })).toBe(true);
  attempt("first");
  attempt("second");
  expect([bus.pending(), library.readEvent(bus.dir, name).payload]).toEqual([[name], "first"]);
  expect([library.isAcknowledged(bus.dir, name), library.acknowledge(bus.dir, name)]).toEqual([false, true]);
  attempt("third");
  expect([bus.pending(), library.isAcknowledged(bus.dir, name)]).toEqual([[], true]);
});

test("a long-lived reader warns of a bad file once", async () => {
  const bus = createTestBus("speed: 1");
  bus.box.write("events/odd.event", "");
  const { stderr } = await runScript(bus.box, 'for (const _ of [1, 2]) bus.busStatus("events");');
  expect(stderr.match(/^Warning: /gm)).toHaveLength(2);
});

test("concurrent publishers and consumers lose and double nothing", async () => {
  const bus = createTestBus();
  const publisher = `(async () => { for (let i = 0; i < 50; i++) console.log((await bus.publish("events", note)).name); })();`;
  const consumer = `const fs = require("node:fs");
    for (let isLast = false; !isLast; ) {
      isLast = fs.existsSync("done");
      for (const { name } of bus.listPending("events")) if (bus.acknowledge("events", name)) console.log(name);
    }`;
  const consuming = [1, 2].map(() => runScript(bus.box, consumer));
  const published = await Promise.all([1, 2, 3].map(() => runScript(bus.box, publisher)));
  bus.box.write("done", "");
  const consumed = await Promise.all(consuming);
  const names = (results) => results.flatMap(({ stdout }) => stdout.split("\n").filter(Boolean)).sort();
  expect(new Set(names(published)).size).toBe(150);
  expect(names(consumed)).toEqual(names(published));
  expect([...published, ...consumed].map(({ stderr }) => stderr).join("")).toBe("");
});
