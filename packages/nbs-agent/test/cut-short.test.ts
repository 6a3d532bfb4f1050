// What is left when a start is killed half-way.
import { rmSync } from "node:fs";
import { packageFile, signalProcess } from "@nbs/core";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";

async function withAgent(command) {
  const box = createSandbox();
  await box.ok("nbs-agent", ["start", "builder", "--runtime=shell", `--prompt=${command}`]);
  const row = async () => (await box.json("nbs-agent", ["list", "--json"]))[0];
  const folder = `${box.home}/.nbs-ts/sessions/${(await row()).session}`;
  return { box, row, folder, ...JSON.parse(box.read(`${folder}/session.json`)) };
}

/** `session` is called between the removal of the old session and the launch. */
const restart = (box, session = "undefined") =>
  box.run("node", [
    "-e",
    `const { planAgent, resumeAgent } = require(process.argv[1]);
    const agent = { root: process.cwd(), handle: "builder", when: "died", session: () => ${session} };
    planAgent({ ...agent, runtime: "shell" }).then((plan) => resumeAgent({ ...agent, plan }));`,
    packageFile("nbs-agent", "dist/index.js"),
  ]);

async function withRestartKilled() {
  const { box, row, holder } = await withAgent("sleep 600");
  signalProcess(holder, "SIGKILL");
  await until(async () => (await row()).ending === "died");
  expect(await restart(box, 'process.kill(process.pid, "SIGKILL")')).toMatchObject({ signal: "SIGKILL" });
  expect(await row()).toMatchObject({ state: "dead", ending: "died", session: null });
  return { box, row };
}

test("an agent whose restart is killed has still died, so the next restart takes it", async () => {
  const { box, row } = await withRestartKilled();
  expect(await restart(box)).toMatchObject({ code: 0 });
  expect(await row()).toMatchObject({ state: "working" });
  expect(box.exists(".nbs/agents/builder/died")).toBe(false);
});

test("a stop ends the wait for that restart", async () => {
  const { box, row } = await withRestartKilled();
  await box.ok("nbs-agent", ["stop", "builder"]);
  expect(await restart(box)).toMatchObject({ code: 0 });
  expect(await row()).toMatchObject({ state: "dead", ending: "stopped" });
});

test("a stop ends a launch whose session is not yet listed", async () => {
  const { box, folder, holder } = await withAgent("trap '' HUP; touch deaf; sleep 600");
  await until(() => box.exists("deaf"));
  signalProcess(holder, "SIGKILL");
  rmSync(`${folder}/pid`);
  expect(box.processes()).not.toEqual([]);
  await box.ok("nbs-agent", ["stop", "builder"]);
  expect(box.processes()).toEqual([]);
  expect(box.exists(folder)).toBe(false);
});
