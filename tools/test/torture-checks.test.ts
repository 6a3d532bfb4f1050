// The checks of the fault runs can fail: each is shown a planted fault.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { Deliveries, Ledger } from "../torture/ledger.ts";
import { Random } from "../torture/random.ts";
import { outOfOrder } from "../torture/relay-node.ts";
import { RUNS } from "../torture/runs.ts";
import { BUS, eventNames, publish, readBus } from "../torture/stores.ts";
import { killAtRandom, rehearse } from "../torture/strace.ts";
import { sweep } from "../torture/sweep.ts";
import { runLine, Trial } from "../torture/trial.ts";

const kinds = (trial) => trial.problems.map((problem) => problem.split(":")[0]);
const newTrial = () => new Trial("small", 1);

test.for([
  [["given", "done"], []],
  [["given", "done", "killed"], []],
  [["given"], ["lost"]],
  [["done"], ["lost"]],
  [["given", "done", "done"], ["doubled"]],
  [["given", "done", "killed", "killed"], ["doubled"]],
  [["given", "done", "kill"], ["torn"]],
  [["given", "done", "failed"], ["other"]],
])("the ledger judges a reader who got %j as %j", ([read, expected]) => {
  const trial = newTrial();
  const ledger = new Ledger(trial, "test");
  ledger.given(["given"]);
  ledger.wrote("done", { code: 0, stderr: "" });
  ledger.wrote("killed", { code: null, stderr: "" });
  ledger.wrote("failed", { code: 1, stderr: "Error: no space" });
  ledger.close("reader", read);
  expect(kinds(trial)).toEqual(expected);
  expect([trial.counts.get("attempted"), trial.counts.get("exited 0")]).toEqual([3, 1]);
});

test("only a kill excuses a repeat", () => {
  const shown = new Deliveries(newTrial());
  shown.add(["a", "b", "b"], "killed");
  shown.add(["a", "c"], "finished");
  shown.add(["a"], "killed");
  expect(shown.texts).toEqual(["a", "b", "b", "c", "a"]);
});

test("a message that comes after a later one of its sender's is found", () => {
  expect(outOfOrder(["a 0 x", "b 5 x", "a 2 x", "a 10 x", "b 6 x"])).toEqual([]);
  expect(outOfOrder(["a 0 x", "a 2 x", "b 0 x", "a 1 x", "a 3 x"])).toEqual(["a 1"]);
});

test("an event that is removed, copied or cut on disk is found", async () => {
  const [box, trial] = [createSandbox(), newTrial()];
  const ledger = new Ledger(trial, "bus");
  box.mkdir(BUS);
  for (const text of ["one", "two", "three\nlines"]) ledger.wrote(text, await runLine(box, publish(box, "w", text)));
  const [removed, copied, cut] = eventNames(box);
  rmSync(box.path(BUS, removed));
  box.write(`${BUS}/processed/${copied}`, box.read(`${BUS}/${copied}`));
  box.write(`${BUS}/${cut}`, box.read(`${BUS}/${cut}`).slice(0, -3));
  ledger.close("folder", await readBus(box));
  expect(kinds(trial)).toEqual(["torn", "doubled", "lost", "lost"]);
});

test("a stack trace, and a failure without a word, are violations", async () => {
  const [box, trial] = [createSandbox(), newTrial()];
  trial.attempt(await box.run("node", ["-e", "throw new Error('oops')"]), "thrower");
  trial.attempt(await box.run("false"), "false");
  expect(trial.problems).toEqual([
    expect.stringContaining("thrower crashed"),
    expect.stringContaining("without a word"),
  ]);
});

test("a run that injects nothing, or breaks off, is a violation", async () => {
  const idle = await newTrial().perform({ name: "idle", mustCount: ["kills"], run: async () => {} });
  const broken = await newTrial().perform({ name: "broken", mustCount: [], run: () => Promise.reject("oops") });
  expect([...idle.problems, ...broken.problems]).toEqual([
    'other: the run counted no "kills"',
    "other: the run broke off: oops",
  ]);
});

test("a violation makes the exit code 1", async () => {
  const script = `import { report } from "./tools/torture/report.ts";
    const run = async (trial) => trial.violate("lost", "planted");
    process.exitCode = await report([{ name: "bad", mustCount: [], run }], "small", 1);`;
  const args = ["--import", "tsx", "--input-type=module", "-e", script];
  expect(await createSandbox().run("node", args, { cwd: installRoot() })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Violations: 1"),
    stderr: "bad: lost: planted\n",
  });
});

test("a sweep fails every call of a careless writer, and finds what it loses", async () => {
  const trial = new Trial("full", 1);
  await sweep(trial, async (box) => ({
    command: ["sh", "-c", 'printf hello > "$0"; exit 0', box.path("file")],
    async check(result, where) {
      const ledger = new Ledger(trial, where);
      ledger.wrote("hello", result);
      ledger.close("file", box.exists("file") && box.read("file") ? [box.read("file")] : []);
    },
  }));
  expect(trial.counts.get("faults")).toBe(2 * trial.notes.get("calls"));
  expect(trial.problems).toContainEqual(expect.stringMatching(/^lost: ENOSPC at openat \{0\}\/file/));
  expect(trial.problems).toContainEqual(expect.stringMatching(/^lost: EIO at write \{0\}\/file/));
});

test("a kill counts only where it meets the process at its files", async () => {
  const box = createSandbox();
  box.mkdir(`${BUS}/processed`);
  const command = publish(box, "writer", "text");
  const sync = (await rehearse(box, command)).find(({ name }) => name === "fsync");
  const killAt = (call) => killAtRandom(box, command, [call], new Random(1));
  expect(await killAt(sync)).toMatchObject({ killed: true, signal: "SIGKILL" });
  expect(box.list(BUS).filter((name) => name.startsWith(".tmp-"))).toHaveLength(1);
  expect(await killAt({ name: "openat", nth: 1 })).toMatchObject({ killed: false, signal: "SIGKILL" });
  expect(await killAt({ ...sync, nth: 99 })).toMatchObject({ killed: false, code: 0 });
});

test("the docs describe every run", () => {
  const docs = readFileSync(join(installRoot(), "docs/reliability.md"), "utf8");
  expect(RUNS.map(({ name }) => name).filter((name) => !docs.includes(`| \`${name}\``))).toEqual([]);
});
