// Faults go into the built library under strace, with a payload small enough to try every call that changes the disk.
// A kill leaves the disk as it was before the call. So one run copies the project before each call, in place of a run
// for each kill. strace proves that no call is missed, and that a real kill leaves what the copy holds.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { rehearse, traced } from "../../../../tools/torture/strace.ts";
import { applyPayload } from "../../src/index.ts";
import { snapshot } from "./support.ts";

const [SKILL, TAKEN, STALE] = [".claude/skills/nbs-a/SKILL.md", ".claude/agents/nbs-b.md", ".claude/agents/nbs-c.md"];
const NOTHING = { hosts: [], payload: { files: [], blocks: [], settings: [], notes: [] } };
const DRIVER = `const [site, goal] = JSON.parse(process.argv[2]);
require(process.argv[1]).applyPayload(site, goal).then(
  ({ problems }) => { process.exitCode = problems.length > 0 ? 1 : 0; console.error(problems.join()); },
  ({ message }) => { process.exitCode = 1; console.error(message); },
);`;

const COPIER = `const fs = require("node:fs");
const calls = [];
let isCopying = false;
for (const name of ["rename", "link", "unlink", "mkdir", "rmdir", "fsync"]) {
  const real = fs[name + "Sync"];
  fs[name + "Sync"] = (...args) => {
    if (!isCopying && (name !== "fsync" || fs.readlinkSync("/proc/self/fd/" + args[0]).includes("/.tmp-"))) {
      isCopying = true;
      fs.cpSync(process.cwd(), process.argv[3] + calls.length, { recursive: true });
      isCopying = false;
      calls.push(name);
    }
    return real(...args);
  };
}
process.on("exit", () => fs.writeSync(1, calls.join()));`;

function scene() {
  const box = createSandbox();
  const site = { scope: "local", place: { root: box.dir, home: box.home, env: {} } };
  const at = (path, rest) => ({ path: box.path(path), hosts: ["claude"], ...rest });
  const version = (name, paths) => ({
    hosts: ["claude"],
    payload: {
      files: paths.map((path) => at(path, { content: name })),
      blocks: [at("CLAUDE.md", { body: name })],
      settings: [
        at(".claude/settings.json", { entries: [{ path: ["permissions", "allow"], item: `Bash(nbs-${name})` }] }),
      ],
      notes: [],
    },
  });
  box.write("CLAUDE.md", "Ours.");
  box.write(TAKEN, "mine");
  const kept = join(box.scratch, "kept");
  return {
    box,
    site,
    first: version("one", [SKILL, TAKEN, STALE]),
    second: version("two", [SKILL, TAKEN]),
    apply: async (goal) => expect((await applyPayload(site, goal)).problems).toEqual([]),
    command: (goal) => [
      process.execPath,
      "-e",
      DRIVER,
      packageFile("nbs-install", "dist/index.js"),
      JSON.stringify([site, goal]),
    ],
    /** Keeps the project as `-<n>` before the nth call, and gives the calls' names. */
    async keepEachState(goal) {
      const args = [packageFile("nbs-install", "dist/index.js"), JSON.stringify([site, goal]), `${kept}-`];
      return (await box.ok(process.execPath, ["-e", COPIER + DRIVER, ...args])).split(",");
    },
    keep: (name = "") => cpSync(box.dir, kept + name, { recursive: true }),
    reset(name = "") {
      rmSync(box.dir, { recursive: true });
      cpSync(kept + name, box.dir, { recursive: true });
    },
  };
}

const STARTS = {
  install: async ({ first }) => first,
  async update({ box, apply, first, second }) {
    await apply(first);
    box.write(SKILL, "changed");
    box.write("CLAUDE.md", box.read("CLAUDE.md").replace("\none\n", "\nchanged\n"));
    return second;
  },
  async uninstall({ box, apply, first }) {
    await apply(first);
    box.write(TAKEN, "changed");
    return NOTHING;
  },
};

/** What the user would call lost, if it were nowhere in the project. */
const usersWords = (box) =>
  Object.values(snapshot(box.dir))
    .join()
    .match(/mine|changed|Ours/g)
    .sort();

test.each(Object.keys(STARTS))(
  "%s, killed at each call that changes the disk, can be finished or undone",
  async (name) => {
    const stage = scene();
    const { box, apply, command, keep, keepEachState, reset } = stage;
    const goal = await STARTS[name](stage);
    const words = [...new Set(usersWords(box))];
    keep();
    const calls = await rehearse(box, command(goal));
    const finished = snapshot(box.dir);
    await apply(NOTHING);
    const undone = snapshot(box.dir);
    expect(box.read("CLAUDE.md") + box.read(TAKEN)).toBe("Ours.mine");
    const withoutCopy = ({ "CLAUDE.md.bak.1": _, ...rest }) => rest;
    // A write's number varies with the threads' wake-ups, so a draft is interrupted at its sync.
    const targets = calls.filter(
      ({ name, paths }) =>
        /^(rename|link|unlink|mkdir|rmdir)/.test(name) || (name === "fsync" && paths[0].includes("/.tmp-")),
    );
    expect(targets.length).toBeGreaterThan(15);
    reset();
    // Some systems have only the calls that end in "at", and remove a folder with unlinkat.
    const plain = (call) => call.replace(/at2?$/, "").replace("rmdir", "unlink");
    expect((await keepEachState(goal)).map(plain)).toEqual(targets.map((call) => plain(call.name)));

    const killed = targets.findLastIndex(
      ({ name, paths }) => name.startsWith("rename") && paths.includes(box.path("CLAUDE.md")),
    );
    const withoutRunIds = () => JSON.stringify(snapshot(box.dir)).replaceAll(/\.tmp-\d+-\d+/g, ".tmp");
    reset();
    const injection = `inject=${targets[killed].name}:signal=KILL:when=${targets[killed].nth}`;
    expect((await traced(box, command(goal), ["-e", injection])).signal).toBe("SIGKILL");
    const afterKill = withoutRunIds();
    keep(`-${targets.length}`);
    reset(`-${killed}`);
    expect(withoutRunIds()).toBe(afterKill);

    for (const [index, { name: call, nth, paths }] of [...targets, targets[killed]].entries()) {
      const where = `${call} #${nth} ${paths}`;
      reset(`-${index}`);
      expect(usersWords(box), where).toEqual(expect.arrayContaining(words));
      await apply(goal);
      expect(snapshot(box.dir), where).toEqual(finished);
      await apply(NOTHING);
      expect(snapshot(box.dir), where).toEqual(undone);
      reset(`-${index}`);
      await apply(NOTHING);
      expect(withoutCopy(snapshot(box.dir)), where).toEqual(withoutCopy(undone));
      expect(
        box.list(".nbs").filter((file) => file.startsWith("install")),
        where,
      ).toEqual([]);
    }
  },
);

test("settings that the user edits between a kill and the next run are still taken out", async () => {
  const { box, apply, command, first, keep, reset } = scene();
  keep();
  const { name, nth } = (await rehearse(box, command(first))).findLast((call) => call.name.startsWith("rename"));
  reset();
  await traced(box, command(first), ["-e", `inject=${name}:signal=KILL:when=${nth}`]);
  box.write(".claude/settings.json", box.read(".claude/settings.json").replace("{", '{"model": "opus",'));
  await apply(NOTHING);
  expect(JSON.parse(box.read(".claude/settings.json"))).toEqual({ model: "opus" });
});

test("a disk that fills up during staging changes nothing", async () => {
  const { box, command, first, keep, reset } = scene();
  const before = snapshot(box.dir);
  keep();
  const { nth } = (await rehearse(box, command(first))).find(
    ({ name, paths }) => name === "fsync" && paths[0].includes("/.claude/.tmp-"),
  );
  reset();
  const result = await traced(box, command(first), ["-e", `inject=fsync:error=ENOSPC:when=${nth}`]);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/settings.json: no space left on the disk/) });
  expect([snapshot(box.dir), box.list(".nbs")]).toEqual([before, [".gitignore"]]);
});

test("files that change between the plan and the write are left alone", async () => {
  const { box, site, first, apply } = scene();
  const meddled = ["CLAUDE.md", SKILL, TAKEN];
  const progress = (titles, work) =>
    work((index, state) => {
      if (titles[index] === "Staging" && state === "done") for (const path of meddled) box.write(path, "just now");
    });
  const { problems, changes } = await applyPayload(site, first, { progress });
  expect(problems).toEqual(meddled.map(() => expect.stringContaining("changed while NBS was at work")));
  expect(changes).toHaveLength(2);
  await apply(NOTHING);
  expect(meddled.map((path) => box.read(path))).toEqual(meddled.map(() => "just now"));
});
