import { rmSync } from "node:fs";
import { packageFile } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { rehearse, traced } from "../../../tools/torture/strace.ts";
import { setUp } from "./support.ts";

const OLD = `{
  "session_id": "0b1c2d3e-0000-4000-8000-000000000000",
  "model": "opus[1m]",
  "tmux_session": "nbs-claude-dev",
  "started": "2026-05-04T08:15:00Z",
  "project_root": "/srv/app",
  "pid": 4242,
  "initial_prompt_set": true,
  "mine": 12345678901234567890
}
`;
const BUILDER = ".nbs/sessions/builder.json";
const TESTER = ".nbs/sessions/tester.json";
const statuses = async (box, ...flags) =>
  (await box.json("nbs-config", ["migrate", "--json", ...flags])).map(({ status }) => status);

test("an old session record only gains fields, once", async () => {
  const { box, config } = setUp();
  box.write(BUILDER, OLD);
  expect((await config("migrate --dry-run")).stdout).toContain(`would change ${box.path(BUILDER)}`);
  expect([box.read(BUILDER), box.list(".nbs")]).toEqual([OLD, ["project-id", "sessions"]]);
  expect(await statuses(box)).toEqual(["applied"]);
  const added = {
    schema_version: 1,
    handle: "builder",
    nbs_ts_handle: "",
    cwd: "/srv/app",
    runtime: "claude",
    role: "",
  };
  expect(JSON.parse(box.read(BUILDER))).toEqual({ ...JSON.parse(OLD), ...added });
  expect(box.read(BUILDER).endsWith(OLD.slice(1))).toBe(true);
  box.write(TESTER, OLD);
  expect([await statuses(box), box.read(TESTER)]).toEqual([["current"], OLD]);
});

test("a damaged record is named, kept and tried again, and a newer one is left alone", async () => {
  const { box, config } = setUp();
  const newer = '{"schema_version": 9}';
  box.write(".nbs/sessions/newer.json", newer);
  box.write(BUILDER, OLD.slice(0, 40));
  box.write(TESTER, OLD);
  const stderr = expect.stringContaining(`${box.path(BUILDER)}: it is not valid JSON`);
  expect(await config("migrate")).toMatchObject({ code: 0, stderr, stdout: expect.stringContaining("incomplete") });
  expect([box.read(BUILDER), JSON.parse(box.read(TESTER)).schema_version]).toEqual([OLD.slice(0, 40), 1]);
  box.write(BUILDER, OLD);
  await box.ok("node", [
    "-e",
    'require(process.argv[1]).migrateIfNeeded(".")',
    packageFile("nbs-config", "dist/index.js"),
  ]);
  expect([JSON.parse(box.read(BUILDER)).schema_version, box.read(".nbs/sessions/newer.json")]).toEqual([1, newer]);
  expect(await statuses(box, "--dry-run")).toEqual(["current"]);
});

test("where there is nothing to migrate, nothing is made", async () => {
  const box = createSandbox();
  expect([await statuses(box), box.list(".")]).toEqual([["current"], []]);
});

/** Kills the command at each call that changes the disk, from a fresh start each time. */
async function killEverywhere(box, command, reset, check) {
  reset();
  const calls = (await rehearse(box, command)).filter(({ changesDisk }) => changesDisk);
  expect(calls.filter(({ name }) => name.startsWith("rename")).length).toBeGreaterThanOrEqual(2);
  // Node's own writes, to wake its event loop, vary in number. A kill at a draft's write leaves what one at its sync does.
  for (const { name, nth } of calls.filter((call) => call.name !== "write")) {
    reset();
    const { killed } = await traced(box, command, ["-e", `inject=${name}:signal=KILL:when=${nth}`]);
    expect(killed, `${name} ${nth}`).toBe(true);
    await check();
  }
}

test("a migration killed at any step leaves whole files, and the next run finishes it", async () => {
  const { box } = setUp();
  box.write(".nbs/.gitignore", "/*\n");
  const reset = () => {
    rmSync(box.path(".nbs/migrations.json"), { force: true });
    for (const file of [BUILDER, TESTER]) box.write(file, OLD);
  };
  const state = () => [BUILDER, TESTER, ".nbs/migrations.json"].map((file) => box.read(file));
  reset();
  await statuses(box);
  const finished = state();
  await killEverywhere(box, ["nbs-config", "migrate"], reset, async () => {
    for (const [index, file] of [BUILDER, TESTER].entries()) expect([OLD, finished[index]]).toContain(box.read(file));
    await statuses(box);
    expect(state()).toEqual(finished);
  });
});

test("a move killed at any step loses nothing, and running it again finishes it", async () => {
  const { box, files, config } = setUp();
  box.write(".nbs/.gitignore", "/*\n");
  const [source, merged] = ["runtimes.shell.args: [-v, -d, b]\n", "runtimes.shell.args: [-v, -d, a, -d, b]\n"];
  const reset = () => {
    box.write(files.local, source);
    box.write(files.global, "runtimes.shell.args: [-v, -d, a]\n");
  };
  const move = "move runtimes.shell.args --from=local --to=global".split(" ");
  box.env.NBS_GLOBAL_CONFIG = box.path("global.yaml");
  files.global = box.env.NBS_GLOBAL_CONFIG;
  await killEverywhere(box, ["nbs-config", ...move], reset, async () => {
    expect(box.read(files.local) === source || box.read(files.global) === merged).toBe(true);
    await config(move);
    expect([box.read(files.local), box.read(files.global)]).toEqual(["", merged]);
  });
});
