// A restart that is killed between removing the dead session and making the next, as when the watcher is killed.
import { packageFile, signalProcess } from "@nbs/core";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";

const KILLED_RESTART = `const { planAgent, resumeAgent } = require(process.argv[1]);
  const agent = { root: process.cwd(), handle: "builder", when: "died", session: () => process.kill(process.pid, "SIGKILL") };
  planAgent({ ...agent, runtime: "shell" }).then((plan) => resumeAgent({ ...agent, plan }));`;

async function withRestartKilled() {
  const box = createSandbox();
  box.write(`${box.home}/.nbs/config.yaml`, "restart-delay: 0\n");
  box.mkdir(".nbs/workers");
  await box.ok("nbs-agent", ["start", "builder", "--runtime=shell", "--prompt=sleep 600"]);
  const row = async () => (await box.json("nbs-agent", ["list", "--json"]))[0];
  const { holder } = JSON.parse(box.read(`${box.home}/.nbs-ts/sessions/${(await row()).session}/session.json`));
  signalProcess(holder, "SIGKILL");
  await until(async () => (await row()).ending === "died");
  await box.run("node", ["-e", KILLED_RESTART, packageFile("nbs-agent", "dist/index.js")]);
  expect(await row()).toMatchObject({ state: "dead", session: null });
  return { box, row };
}

test("the next watcher finishes the restart, and counts one death", async () => {
  const { box, row } = await withRestartKilled();
  const watcher = box.start("nbs-team", ["watch"]);
  await until(() => `${watcher.stdout()}${watcher.stderr()}`.includes("Restarted builder"));
  expect(await row()).toMatchObject({ state: "working" });
  expect(JSON.parse(box.read(".nbs/team/deaths.json")).agents[0].times).toHaveLength(1);
});

test("stop leaves that agent stopped", async () => {
  const { box, row } = await withRestartKilled();
  await box.ok("nbs-team", ["stop"]);
  expect(await row()).toMatchObject({ state: "dead", ending: "stopped" });
});
