import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createTeam } from "./team.ts";

const TEAM = "runtime: shell\nteam:\n  builder:\n  quitter:\n  stopped:\n  removed:\n";

test("the dead come back, and who was stopped or quit does not", async () => {
  const team = createTeam(`${TEAM}restart-delay: 1s\n`);
  const { box } = team;
  await team.ok("start");
  const worker = await box.ok("nbs-workers", ["spawn", "job", ".", "sleep 600"]);
  await box.ok("nbs-agent", ["stop", "stopped"]);
  await box.ok("nbs-ts", ["send", "nbs-quitter-live", "exit 0"]);
  await box.ok("nbs-agent", ["wait", "quitter", "--state=dead"]);
  await team.ok("pause");
  await box.ok("nbs-ts", ["kill", "nbs-removed-live"]);
  await team.ok("resume");
  await team.kill(worker);

  await team.isBack("builder", await team.kill("builder"));
  await team.isBack("builder", await team.kill("builder", "daemon_pid"));
  const states = Object.fromEntries(
    (await team.agents()).map(({ handle, state, ending }) => [handle, ending ?? state]),
  );
  expect(states).toEqual({
    builder: "working",
    quitter: "quit",
    stopped: "stopped",
    removed: "stopped",
    [worker]: "died",
  });
  expect(team.events("builder-agent-died")).toEqual([]);

  // The agents that the watcher started are not its to take along.
  await box.ok("nbs-ts", ["kill", "nbs-team-watch-live"]);
  expect(await team.agent("builder")).toMatchObject({ state: "working" });
  expect(await team.rows("team")).toMatchObject([{ watched: false }]);
});

test("delays grow, and at the limit the human is told once, however many watchers there are", async () => {
  const team = createTeam(
    `runtime: shell\nteam:\n  builder:\nrestart-delay: 1s\ndeath-limit: 3\nnotify: echo $NBS_NEED >> told\n`,
  );
  const { box } = team;
  await team.ok("start");
  box.start("nbs-team", ["watch"]);
  await team.isBack("builder", await team.kill("builder"));
  // The count is in a file, so the watcher that stands by goes on with it.
  await box.ok("nbs-ts", ["kill", "nbs-team-watch-live"]);
  await team.isBack("builder", await team.kill("builder"));
  await team.kill("builder");
  await until(() => box.exists("told") && box.read("told").includes("gave-up"));

  const times = (await box.json("nbs-agent", ["log", "builder", "--json"])).map(({ time }) => Date.parse(time));
  expect(times).toHaveLength(6);
  expect(times[2] - times[1]).toBeGreaterThanOrEqual(1000);
  expect(times[4] - times[3]).toBeGreaterThanOrEqual(2000);
  expect(await team.run("status")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("the watchdog has given up"),
  });
  expect((await team.chat()).map(({ text }) => text)).toEqual([expect.stringContaining("builder has died 3 times")]);
  expect(team.events("restart-abandoned")).toHaveLength(1);

  await team.ok("restart", "builder");
  await until(() => team.events("restart-abandoned").length === 0);
  await team.isBack("builder", await team.kill("builder"));
});

test("an agent that cannot be started any more is given up on too", async () => {
  const team = createTeam("runtime: shell\nteam:\n  builder: {folder: site}\nrestart-delay: 0\n");
  team.box.mkdir("site");
  await team.ok("start");
  await team.box.ok("rmdir", ["site"]);
  await team.kill("builder");
  await until(() => team.events("restart-abandoned").length === 1);
  expect(await team.box.ok("nbs-ts", ["screen", "nbs-team-watch-live"])).toContain("builder could not be started");
});
