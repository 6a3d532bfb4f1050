import { createSandbox, Gate, startNatsCluster, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createNodes } from "./team.ts";
import {
  crash,
  entries,
  entry,
  HELD,
  hasStarted,
  IMPATIENT,
  openClient,
  outcome,
  PATIENT,
  prepareTeam,
  results,
  settled,
  shows,
  starts,
  submit,
  taskFile,
  WORK_STREAM,
  workerEvents,
  workers,
} from "./work.ts";

const ONE = [IMPATIENT, "--accept-work=1"];

test("a task whose node dies runs on another, and the first node's return does not end it", async () => {
  const [a, b, c] = (await prepareTeam(3)).nodes;
  await Promise.all([a.start(), b.start(ONE)]);
  const name = await submit(a, HELD);
  await Promise.all([hasStarted(b), shows(a, name, "Node: b")]);
  await crash(b);
  await c.start(ONE);
  await Promise.all([hasStarted(c), shows(a, name, "Node: c")]);
  await b.start();
  await settled(b);

  c.box.write("go", "");
  expect(await outcome(a, name)).toBe("completed");
  expect(await results(a, name)).toBe(
    `Offered again, and started on node c as ${starts(c)[0]}.\n\nThe command exited with code 0. Its last output:\n\nran in ${c.root}`,
  );
  await settled(a, c);
});

test("when the leader of a cluster is killed, a running task and a queued one each run once", async () => {
  const cluster = await startNatsCluster(createSandbox());
  const [a, b] = await createNodes(2, cluster.url);
  await a.start();
  await b.start(["--accept-work=1"]);
  const running = await submit(a, HELD);
  await Promise.all([hasStarted(b), shows(a, running, "Node: b")]);
  const queued = await submit(a, HELD);
  await until(async () => (await cluster.servers[0].stream(WORK_STREAM))?.state.messages === 2);
  await (await cluster.leader(WORK_STREAM)).kill();

  b.box.write("go", "");
  expect([await outcome(a, running), await outcome(a, queued)]).toEqual(["completed", "completed"]);
  await settled(a, b);
  expect(starts(b)).toHaveLength(2);
});

test("a task that brings its node down three times fails, with the reason", async () => {
  const { server, nodes } = await prepareTeam(2);
  const [a, b] = nodes;
  await a.start();
  const name = await submit(a, HELD);
  for (const count of [1, 2, 3]) {
    await b.start(ONE);
    await hasStarted(b, count);
    await crash(b);
  }
  await b.start(ONE);
  expect(await outcome(a, name)).toBe("failed");
  expect(await results(a, name)).toMatch(/It was started 3 times, and each time its node died or was cut off\.$/);
  await settled(a, b);
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 0);
  expect([starts(b).length, workerEvents(a)]).toEqual([3, [`${name}-worker-failed`, `${name}-worker-spawned`]]);
});

test("a restarted relay holds its running task, does not start it twice, and sends its result", async () => {
  const { server, nodes } = await prepareTeam(2);
  const [a, b] = nodes;
  await Promise.all([a.start(), b.start(ONE)]);
  const name = await submit(a, HELD);
  await hasStarted(b);
  await b.kill();
  const { reply } = entry(b, "running");
  const { connection } = await openClient(a, server.url);
  const holds: string[] = [];
  connection.subscribe(reply, { callback: (_, hold) => void holds.push(hold.string()) });
  await connection.flush();
  await b.start();
  await until(() => holds.filter((hold) => hold === "+WPI").length >= 3);

  await b.kill();
  connection.publish(reply, "-NAK");
  await b.start([IMPATIENT, "--accept-work=2"]);
  await until(() => entry(b, "running").reply !== reply);
  await b.kill();
  b.box.write("go", "");
  await shows(b, starts(b)[0], "State: completed");
  await b.start();
  expect([await outcome(a, name), starts(b).length]).toEqual(["completed", 1]);
  expect(await results(a, name)).toBe(`The command exited with code 0. Its last output:\n\nran in ${b.root}`);
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 0);
});

test("a task of a node that is cut off runs twice: the first result wins, and the other is added to Log", async () => {
  const { server, nodes } = await prepareTeam(3);
  const [a, b, c] = nodes;
  const gate = await Gate.open(b.box, server.port);
  b.server = gate.url();
  await Promise.all([a.start(), b.start(ONE)]);
  const name = await submit(a, `${HELD}; [ -e fine ]`);
  await Promise.all([hasStarted(b), shows(a, name, "Node: b")]);
  gate.cut();
  for (const file of ["go", "fine"]) c.box.write(file, "");
  await c.start(ONE);
  expect(await outcome(a, name)).toBe("completed");

  b.box.write("go", "");
  gate.mend();
  await settled(a, b, c);
  expect(taskFile(a, name)).toContain(`State: completed\nNode: c as ${starts(c)[0]}\n`);
  expect((await results(a, name)).split("\n\n").slice(2)).toEqual([
    `ran in ${c.root}`,
    `After the task had ended, ${starts(b)[0]} on node b reported: failed.`,
    "The command exited with code 1. Its last output:",
    `ran in ${b.root}`,
  ]);

  // A relay that has lost its place reads every report again.
  const before = taskFile(a, name);
  await a.kill();
  await a.box.ok("rm", [".nbs/relay/read.json"]);
  await a.start();
  expect(taskFile(a, name)).toBe(before);
  expect(workerEvents(a)).toEqual([`${name}-worker-completed`, `${name}-worker-spawned`]);
});

test("when the server loses its data, a queued task is queued again and a running one still reports", async () => {
  const { server, nodes } = await prepareTeam(3);
  const [a, b, c] = nodes;
  await Promise.all([a.start([PATIENT]), b.start([PATIENT, "--accept-work=1"])]);
  const running = await submit(a, HELD);
  await hasStarted(b);
  await a.stop();
  const queued = await submit(c, "echo second");
  await c.start([PATIENT]);
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 2);
  await b.stop();
  await server.wipe();
  await server.start();
  // It now has the place in the stream that the running task had.
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 1);

  b.box.write("go", "");
  await b.start([PATIENT]);
  await settled(b);
  await b.stop();
  expect((await server.stream(WORK_STREAM))?.state).toMatchObject({ messages: 1, last_seq: 1 });
  await Promise.all([a.start([PATIENT]), b.start([PATIENT, "--accept-work=1"])]);
  expect([await outcome(a, running), await outcome(c, queued)]).toEqual(["completed", "completed"]);
  await settled(a, b, c);
  expect(starts(b)).toHaveLength(1);
});

test("a submitter that was offline gets the result, and does not queue the task again", async () => {
  const { server, nodes } = await prepareTeam(2);
  const [a, b] = nodes;
  await Promise.all([a.start([PATIENT]), b.start([PATIENT, "--accept-work=1"])]);
  const name = await submit(a, HELD);
  await hasStarted(b);
  await a.kill();
  b.box.write("go", "");
  await until(() => entries(b, "running").length === 0);
  await a.start([PATIENT]);
  expect(await outcome(a, name)).toBe("completed");
  await settled(a, b);
  expect([starts(b).length, (await server.stream(WORK_STREAM))?.state.last_seq]).toEqual([1, 1]);
});

test("a task says that it waits for a node, and a worker that was stopped with its node cannot be continued", async () => {
  const { nodes } = await prepareTeam(2);
  const [a, b] = nodes;
  await a.start([PATIENT]);
  const name = await submit(a, HELD);
  const says = (text: string) =>
    until(async () => (await workers(a, "wait", name, "--timeout=0")).stderr.includes(text));
  await says("waits for a node that accepts work");
  await b.start([PATIENT, "--accept-work=1"]);
  await hasStarted(b);
  await shows(a, name, "Node: b");
  await b.box.ok("nbs-team", ["stop"]);
  await says("was taken by the node b, which is stopped");
  await a.box.ok("nbs-relay", ["forget", "b", `--server=${a.server}`]);
  await says("waits for a node that accepts work");

  const [worker] = starts(b);
  expect((await b.box.run("nbs-team", ["status"])).stdout).not.toContain("continue");
  expect(await workers(b, "continue", worker)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("submit it again"),
  });
});
