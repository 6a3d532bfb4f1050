import { chmodSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { claimEvent, publishNotices } from "../src/index.ts";
import { createTestBus, refusal } from "./bus.ts";

const JOB = { source: "builder", type: "job", priority: "normal" };

test("the command gets the most urgent match, and its own flags", async () => {
  const bus = createTestBus();
  const [, , name] = publishNotices(bus.dir, [
    { ...JOB, type: "note", priority: "critical" },
    JOB,
    { ...JOB, priority: "high", payload: "one\n  two" },
  ]);
  const script = 'cat /dev/stdin; echo "$@" $NBS_EVENT_NAME $NBS_EVENT_SOURCE $NBS_EVENT_TYPE $NBS_EVENT_PRIORITY';
  const result = await bus.run("take", "--type=j*", "--", "sh", "-c", script, "sh", "--help", "--", "--type=x");
  const stdout = `one\n  two\n--help -- --type=x ${name} builder job high\n`;
  expect(result).toMatchObject({ code: 0, stdout, stderr: "" });
  expect([bus.processed(), bus.box.list("events").length]).toEqual([[name], 3]);
});

test("with no match nothing runs", async () => {
  const bus = createTestBus();
  bus.plant();
  expect(await bus.run("take", "--type=job", "--", "echo", "ran")).toMatchObject(refusal(3, "No event to take"));
});

test.each([
  [["sh", "-c", "exit 3"], 3, "sh exited 3"],
  [["sh", "-c", "kill -9 $$"], 137, "not acknowledged"],
  [["no-such-program"], 127, "cannot run no-such-program: command not found"],
  [["cat | wc -l"], 127, "put sh -c before it"],
  [["./events"], 126, "cannot run ./events: permission denied"],
  [[""], 4, "must not be empty"],
  [[], 4, "Usage: nbs-bus take"],
])("%j leaves the event pending", async (command, code, text) => {
  const bus = createTestBus();
  const name = bus.plant();
  expect(await bus.run("take", "--", ...command)).toMatchObject(refusal(code, text));
  expect(bus.box.list("events")).toEqual([name]);
});

test("a payload of 1 MiB arrives whole, and may be left unread", async () => {
  const bus = createTestBus();
  const payload = `${"x".repeat(2 ** 20 - 1)}\n`;
  publishNotices(bus.dir, Array(2).fill({ ...JOB, payload }));
  expect((await bus.run("take", "--", "cat")).stdout === payload).toBe(true);
  expect(await bus.run("take", "--", "true")).toMatchObject({ code: 0, stderr: "" });
  expect(bus.pending()).toEqual([]);
});

test.each([
  ["SIGKILL", 1],
  ["SIGTERM", 0],
])("a held event is free once its taker has had %s, which leaves %i commands", async (signal, left) => {
  const bus = createTestBus();
  const name = bus.plant();
  const taker = bus.box.start("nbs-bus", ["take", "events", "--", "sh", "-c", "echo started; exec sleep 600"]);
  await until(taker.stdout);
  expect([claimEvent(bus.dir), bus.pending()]).toEqual([undefined, [name]]);
  taker.child.kill(signal);
  await until(() => taker.child.signalCode === signal);
  await bus.ok("take", "--", "true");
  await until(() => bus.box.processes().length === left);
});

test("a taker that opened an event just before another finished it does not run it again", async () => {
  const bus = createTestBus();
  bus.plant();
  const pause = bus.box.write(
    "pause.cjs",
    `const fs = require("node:fs"), real = process.dlopen;
    process.dlopen = (...args) => { fs.writeSync(2, "opened "); fs.readSync(0, Buffer.alloc(1)); real(...args); };`,
  );
  const env = { NODE_OPTIONS: `--require ${pause}` };
  const late = bus.box.start("nbs-bus", ["take", "events", "--", "echo", "ran"], { env });
  await until(late.stderr);
  expect(claimEvent(bus.dir).acknowledge()).toBe(true);
  late.child.stdin.end("\n");
  expect(await late.done).toMatchObject(refusal(3, "No event to take"));
});

test("racing takers run each event once", async () => {
  const bus = createTestBus();
  const names = publishNotices(bus.dir, Array(12).fill(JOB));
  const loop = "while nbs-bus take events -- printenv NBS_EVENT_NAME; do :; done";
  const results = await Promise.all([1, 2, 3].map(() => bus.box.run("sh", ["-c", loop])));
  expect(results.flatMap(({ stdout }) => stdout.split("\n").filter(Boolean)).sort()).toEqual(names);
});

test("an event that cannot be locked blocks no other, and is not taken for none", async () => {
  const bus = createTestBus();
  const [locked, next] = publishNotices(bus.dir, [JOB, JOB]);
  chmodSync(`${bus.dir}/${locked}`, 0o444);
  const take = () => bus.box.run("nbs-bus", ["take", "events", "--", "true"], { unprivileged: true });
  expect(await take()).toMatchObject({ code: 0, stderr: expect.stringContaining(locked) });
  expect(await take()).toMatchObject(refusal(1, `cannot claim ${locked}`));
  expect(bus.processed()).toEqual([next]);
});
