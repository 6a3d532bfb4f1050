import { cpSync, utimesSync } from "node:fs";
import { identify, isRunning } from "@nbs/core";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createProject } from "./helpers.ts";

const SLEEPER = "echo started; echo $$ > pid; exec sleep 600";
const sessionFile = (box, session, file) => `${box.home}/.nbs-ts/sessions/${session}/${file}`;

test.each(["SIGKILL", "SIGTERM", "SIGPIPE", "SIGUSR1"])(
  "a worker ended by %s is reported dead once, unasked",
  async (signal) => {
    const { box, spawn, workers, pidIn, pending, published, quiet } = createProject();
    const name = await spawn(SLEEPER);
    process.kill(await pidIn("pid"), signal);
    // A process shows no environment while it execs, so the sandbox can look quiet too early.
    await until(() => pending("worker-died").length > 0);
    await quiet();
    expect(pending("worker-died")).toHaveLength(1);
    expect(box.read(`.nbs/events/${pending("worker-died")[0]}`)).toContain(
      `source: ${name}\ntype: worker-died\npriority: high\n`,
    );

    const { stdout } = await workers("status", name);
    expect(stdout).toContain(
      "  task state:   running\n  status:       died (session exited unexpectedly)\n  death info:\n    === WORKER",
    );
    expect(stdout).toContain(`(killed by ${signal})\n    Last output: started\n`);
    expect(await workers("wait", name)).toMatchObject({ code: 1, stdout: `${name} died\n` });
    await workers("dismiss", name);
    expect([pending("worker-died").length, published("worker-died").length]).toEqual([0, 1]);
  },
);

test("when the holder is killed too, racing status calls report the death once", async () => {
  const { box, spawn, status, pidIn, pending, quiet } = createProject();
  const name = await spawn(SLEEPER);
  await pidIn("pid");
  process.kill(Number(box.read(sessionFile(box, (await status(name)).session, "daemon_pid"))), "SIGKILL");
  await quiet();
  expect(pending("worker-died")).toEqual([]);
  const seen = await Promise.all([1, 2, 3, 4].map(() => status(name)));
  expect(seen.map(({ died }) => died)).toEqual([true, true, true, true]);
  expect(pending("worker-died")).toHaveLength(1);
  expect(box.read(`.nbs/workers/${name}.log`).match(/DEATH SUMMARY/g)).toHaveLength(1);
});

test("a reporter killed just after publishing does not cause a second event", async () => {
  const { box, spawn, status, pidIn, published, quiet } = createProject();
  const name = await spawn(SLEEPER);
  process.kill(await pidIn("pid"), "SIGKILL");
  await quiet();
  await box.ok("nbs-bus", ["ack-all", ".nbs/events"]);
  const record = `.nbs/worker-state/${name}.json`;
  box.write(record, box.read(record).replace('"published": true', '"published": false'));
  await status(name);
  expect(published("worker-died")).toHaveLength(1);
  expect(box.read(record)).toContain('"published": true');
});

test("killing its session by hand is a death, and the log outlives the session", async () => {
  const { box, spawn, status, pidIn, pending, quiet } = createProject();
  const name = await spawn(SLEEPER);
  await pidIn("pid");
  await box.ok("nbs-ts", ["kill", (await status(name)).session]);
  await quiet();
  expect(pending("worker-died")).toHaveLength(1);
  expect(box.read(`.nbs/workers/${name}.log`)).toMatch(/^started\r\n/);
});

test("dismiss ends a child that called setsid and ignores SIGTERM, and reports no death", async () => {
  const { box, spawn, workers, pidIn, published, quiet } = createProject();
  const name = await spawn(
    `(setsid bash -c 'trap "" TERM HUP; echo $$ > pid; while :; do sleep 1; done' &); sleep 600`,
  );
  const child = identify(await pidIn("pid"));
  expect((await workers("dismiss", name)).code).toBe(0);
  expect(isRunning(child)).toBe(false);
  await quiet();
  expect(published("worker-died")).toEqual([]);
  expect(box.read(`.nbs/workers/${name}.log`)).not.toContain("DEATH");
});

test("a worker that has been silent for days is not called dead", async () => {
  const { box, spawn, workers, status, pidIn, published } = createProject();
  const name = await spawn(SLEEPER);
  const sleeper = identify(await pidIn("pid"));
  const { session } = await status(name);
  await until(() => box.read(`.nbs/workers/${name}.log`).includes("started"));
  const longAgo = new Date(Date.now() - 3 * 86_400_000);
  for (const folder of [".nbs/workers", `.nbs/agents/${name}`, sessionFile(box, session, "")]) {
    for (const file of box.list(folder)) utimesSync(box.path(folder, file), longAgo, longAgo);
  }
  await box.ok("nbs-ts", ["gc", "--hours=0"]);
  expect((await workers("wait", name, "--timeout=0.2")).code).toBe(3);
  expect(await status(name)).toMatchObject({ status: "running", alive: true });
  expect([isRunning(sleeper), published("worker-died")]).toEqual([true, []]);
});

test("dismissing a worker in a copy of the project leaves the original's running", async () => {
  const { box, spawn, status, pidIn } = createProject();
  const name = await spawn(SLEEPER);
  await pidIn("pid");
  await until(() => box.exists(`.nbs/pids/${name}.pid`));
  cpSync(box.dir, box.path("../copy"), { recursive: true });
  await box.ok("nbs-workers", ["dismiss", name], { cwd: "../copy" });
  expect(await status(name)).toMatchObject({ status: "running", alive: true });
});
