import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createTeam } from "./team.ts";

const lines = (text) => text.split("\n").sort();
const sessions = async (team) =>
  Object.fromEntries((await team.agents()).map(({ handle, session }) => [handle, session]));

test("start brings up the default team and one watcher, and then only who is missing", async () => {
  const team = createTeam("runtime: shell\n", "a team's $folder");
  const both = await Promise.all([team.ok("start"), team.ok("start")]);
  expect(lines(both.join("\n")).filter((line) => line.endsWith(" started"))).toEqual([
    "claude started",
    "pythia started",
    "scribe started",
  ]);
  const names = (await team.box.json("nbs-ts", ["list", "--json"])).map(({ name }) => name);
  expect(names.sort()).toEqual(["nbs-claude-live", "nbs-pythia-live", "nbs-scribe-live", "nbs-team-watch-live"]);
  expect((await team.agents()).map(({ role }) => role)).toEqual(["lead", "pythia", "scribe"]);

  await team.box.ok("nbs-agent", ["stop", "pythia"]);
  expect(lines(await team.ok("start"))).toEqual(["claude already running", "pythia started", "scribe already running"]);
  expect(await team.run("status")).toMatchObject({ code: 0, stdout: expect.stringContaining("Nothing needs you.") });
});

test("the settings describe the team, and a mistake in them starts nobody", async () => {
  const team = createTeam("runtime: shell\n");
  const describe = (folder, role) =>
    team.box.write(".nbs/config.yaml", `team:\n  plain:\n  web: {role: ${role}, folder: ${folder}}\n`);
  team.box.mkdir("site");
  describe("sight", "builder");
  expect(await team.run("start")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("The folder of 'web' not found"),
  });
  describe("site", "biulder");
  expect((await team.run("start")).stderr).toContain("builder");
  expect(team.box.list(".nbs")).toEqual(["config.yaml"]);

  describe("site", "builder");
  await team.ok("start");
  expect(await team.agents()).toMatchObject([
    { handle: "plain", role: null, cwd: team.box.dir },
    { handle: "web", role: "builder", cwd: team.box.path("site") },
  ]);
});

test("restart takes one agent or all, also one started by hand, and keeps the pause", async () => {
  const team = createTeam("team:\n  lead: {runtime: shell}\n");
  await team.ok("start");
  await team.box.ok("nbs-agent", ["start", "extra", "--runtime=shell", "--prompt=echo >> runs; exec sleep 600"]);
  const first = await sessions(team);
  await until(() => team.box.exists("runs"));
  expect(await team.ok("restart", "extra")).toBe("extra started");
  await until(() => team.box.read("runs") === "\n\n");
  const second = await sessions(team);
  expect([second.lead === first.lead, second.extra === first.extra]).toEqual([true, false]);
  expect(await team.run("restart", "extar")).toMatchObject({ code: 2, stderr: expect.stringContaining("'extra'") });

  await team.ok("stop");
  expect(lines(await team.ok("start"))).toEqual(["extra started", "lead started"]);

  expect([await team.ok("pause"), await team.ok("pause")]).toEqual(["paused", "already paused"]);
  expect(lines(await team.ok("restart"))).toEqual(["extra started", "lead started"]);
  expect((await sessions(team)).lead).not.toBe(first.lead);
  expect(await team.rows("team")).toMatchObject([{ paused: true, watched: true }]);
  expect([await team.ok("resume"), await team.ok("resume"), team.events("agent-died")]).toEqual([
    "resumed",
    "not paused",
    [],
  ]);
});

test("stop ends this project's processes only, and deletes no state", async () => {
  const team = createTeam("runtime: shell\n");
  const { box } = team;
  await team.ok("start");
  const worker = await box.ok("nbs-workers", ["spawn", "job", ".", "setsid sleep 600 & sleep 600"]);
  await box.ok("nbs-agent", ["send", "scribe", "later", "--from=owner"]);
  const byHand = box.start("nbs-team", ["watch"]);
  await until(() => byHand.stdout().includes("stands by"));
  const other = `--root=${box.mkdir("../other")}`;
  await team.ok("start", other);
  const own = await box.ok("nbs-ts", ["create", "sleep 600"]);

  expect(lines(await team.ok("stop"))).toEqual([
    "claude stopped",
    `${worker} stopped`,
    "pythia stopped",
    "scribe stopped",
  ]);
  expect((await byHand.done).signal).toBe("SIGTERM");
  expect(await team.agent("scribe")).toMatchObject({ state: "dead", ending: "stopped", queued: 1 });
  expect(await team.run("status")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`nbs-workers continue ${worker}`),
  });
  expect(await team.ok("status", other)).toContain("Nothing needs you.");
  expect(await box.ok("nbs-ts", ["status", own])).toContain("alive");

  await team.ok("stop", other);
  await box.ok("nbs-ts", ["kill", own]);
  await until(() => box.processes().length === 0);
});

test("a new init ends the watcher too", async () => {
  const team = createTeam("runtime: shell\nrestart-delay: 0\n");
  await team.ok("start");
  await team.box.ok("nbs-chat-init", ["--name=other", "--force"]);
  await until(() => team.box.processes().length === 0);
  expect(await team.agents()).toEqual([]);
});

test("outside a project, only start makes one", async () => {
  const team = createTeam();
  for (const command of ["status", "stop", "pause", "resume", "restart", "watch"]) {
    expect(await team.run(command)).toMatchObject({ code: 2, stderr: expect.stringContaining("no NBS project") });
  }
  expect(await team.run("start")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Required tool not found: claude"),
  });
  expect(team.box.list(".")).toEqual([]);
});

test("status shows workers and stale events, and exits 1 while a failure is not dealt with", async () => {
  const team = createTeam("runtime: shell\n");
  const { box } = team;
  await team.ok("start");
  const failed = await box.ok("nbs-workers", ["spawn", "red", ".", "exit 3"]);
  await box.run("nbs-workers", ["wait", failed]);
  box.write(
    ".nbs/events/1700000000000000-builder-review-wanted-1.event",
    "source: builder\ntype: review-wanted\npriority: high\n",
  );

  const { code, stdout } = await team.run("status");
  expect(code).toBe(1);
  expect(stdout).toMatch(new RegExp(`${failed} +shell +failed +\\d+s`));
  expect(stdout).toMatch(/Stale events\n +high +builder +review-wanted +\d+d/);
  expect(stdout).toContain(`! ${failed} has failed. Run: nbs-workers results ${failed}`);
  expect(await team.rows("worker")).toMatchObject([{ handle: failed, state: "failed", queued: 0, tokens: null }]);

  await box.ok("nbs-workers", ["dismiss", failed]);
  expect(await team.ok("status")).not.toContain(failed);
});

test("a stop does not hide a worker's earlier death", async () => {
  const team = createTeam("runtime: shell\n");
  const spawn = (slug) => team.box.ok("nbs-workers", ["spawn", slug, ".", "sleep 600"]);
  const [dead, stopped] = [await spawn("dead"), await spawn("live")];
  await team.kill(dead, "daemon_pid");
  await team.box.ok("nbs-agent", ["wait", dead, "--state=dead"]);
  await team.ok("stop");
  expect(await team.rows("worker")).toMatchObject([
    { handle: dead, state: "died" },
    { handle: stopped, state: "stopped" },
  ]);
  expect(await team.box.json("nbs-team", ["digest", "--json"])).toMatchObject([
    { workers: expect.arrayContaining([expect.objectContaining({ name: stopped, outcome: "stopped" })]) },
  ]);
});
