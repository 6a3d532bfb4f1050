import { until, withClaude } from "@nbs/testkit";
import { listRemoteNodes } from "nbs-agent";
import { expect, test } from "vitest";
import {
  entries,
  HELD,
  hasStarted,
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

test("a task runs on the node that accepts work, and its result comes back and is told once", async () => {
  const { server, nodes } = await prepareTeam(3);
  const [a, b, c] = nodes;
  await Promise.all([a.start([PATIENT]), c.start([PATIENT])]);
  const early = await a.box.run("nbs-relay", ["submit", "job", HELD, "--runtime=shell"], {
    env: { NBS_HANDLE: "ann" },
  });
  const name = early.stdout.trim();
  expect(early.stderr).toContain("no node accepts work");
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 1);

  await b.start([PATIENT, "--accept-work=1"], { NBS_HANDLE: "bob" });
  await Promise.all([hasStarted(b), shows(a, name, "State: running")]);
  const [worker] = starts(b);
  expect(await a.box.json("nbs-workers", ["list", "--json"])).toMatchObject([
    { name, status: `running (on node b as ${worker})`, died: false, node: "b", remote_worker: worker },
  ]);
  expect((await workers(a, "search", name, "x")).stderr).toContain(`Its worker is ${worker} on node b`);
  expect((await workers(b, "status", worker)).stdout).toContain(`queued task:  ${name} of a\n`);

  b.box.write("go", "");
  expect(await workers(a, "wait", name)).toMatchObject({ code: 0, stdout: `${name} completed\n`, stderr: "" });
  expect(await results(a, name)).toBe(`The command exited with code 0. Its last output:\n\nran in ${b.root}`);
  await settled(a, b);
  expect(taskFile(b, worker)).toContain("State: dismissed");
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 0);
  for (const node of nodes) {
    await until(async () => workerEvents(node).length >= 2 && (await node.texts()).length >= 1);
    expect(workerEvents(node)).toEqual([`${name}-worker-completed`, `${name}-worker-spawned`]);
    expect(await node.texts()).toEqual([expect.stringContaining(`@ann Worker ${name} completed.`)]);
  }
  expect([starts(a), starts(c), c.box.list(".nbs/workers")]).toEqual([[], [], []]);
  await until(() => listRemoteNodes(a.root).some(({ accept_work }) => accept_work > 0));
  expect((await a.box.run("nbs-relay", ["submit", "job", "true", "--runtime=shell"])).stderr).toBe("");
});

test("a real agent does a task in its role, and the submitter sees while it is blocked", async () => {
  const [a, b] = (await prepareTeam(2)).nodes;
  const model = await withClaude(b.box, { trusted: false });
  b.box.write(".nbs/roles/poet.md", "---\nname: poet\ndescription: Writes verse\n---\nYou answer in couplets.\n");
  await Promise.all([a.start([PATIENT]), b.start([PATIENT, "--accept-work=1"])]);
  const description = 'RUN<<echo roses > poem>>\nRUN<<nbs-workers finish "$NBS_HANDLE" completed "Wrote it.">>';
  const name = await a.box.ok("nbs-relay", ["submit", "poem", description, "--role=poet"]);

  const blocked = /held up: +on node b, .* is blocked: .*nbs-ts attach (\w+)/;
  const [, session] = await until(async () => blocked.exec((await workers(a, "status", name)).stdout));
  const human = b.box.terminal("nbs-ts", ["attach", session]);
  await human.shows(/❯.*No, exit/);
  await human.pressInDialog("\x1b[B", /❯.*Yes/);
  human.type("\r");
  expect(await outcome(a, name)).toBe("completed");
  expect((await workers(a, "results", name)).stdout).toBe("## Log\n\nWrote it.\n");
  expect([b.box.read("poem"), model.heard("You answer in couplets.")]).toEqual(["roses\n", true]);
  await settled(a, b);
  await until(() => b.box.processes().length === 1);
});

test("a node runs N tasks at a time, oldest first, also its own that were submitted while it was offline", async () => {
  const { server, nodes } = await prepareTeam(1);
  const [a] = nodes;
  const names: string[] = [];
  for (const n of [0, 1, 2])
    names.push(await submit(a, `echo ${n} >> starts; until [ -e go${n} ]; do sleep 0.05; done`));
  await a.start([PATIENT, "--accept-work=2"]);
  await hasStarted(a, 2);
  const client = await openClient(a, server.url);
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 3);
  await Promise.all(names.slice(0, 2).map((name) => shows(a, name, "State: running")));
  expect(await client.consumer()).toMatchObject({ num_pending: 1, num_ack_pending: 2, num_waiting: 0 });
  expect(starts(a).sort()).toEqual(["0", "1"]);

  a.box.write("go1", "");
  await hasStarted(a, 3);
  for (const file of ["go0", "go2"]) a.box.write(file, "");
  expect((await workers(a, "wait", ...names)).code).toBe(0);
  await settled(a);
  expect(workerEvents(a)).toEqual(
    names.flatMap((name) => [`${name}-worker-completed`, `${name}-worker-spawned`]).sort(),
  );
});

test("a worker that fails, escalates, dies or is dismissed on its node gives that result, and runs once", async () => {
  const [a, b] = (await prepareTeam(2)).nodes;
  // The one node takes no task twice, however often it is offered.
  await Promise.all([a.start(), b.start(["--heartbeat=1", "--accept-work=4"])]);
  const commands = ["exit 3", "nbs-workers finish $NBS_HANDLE escalated 'Which one?'", "kill -9 $$"];
  const names = await Promise.all(commands.map((command) => submit(a, `echo x >> ran; ${command}`)));
  names.push(await submit(a, HELD));
  await hasStarted(b);
  await b.box.ok("nbs-workers", ["dismiss", starts(b)[0]]);

  const ends = await Promise.all(names.map(async (name) => [await outcome(a, name), await results(a, name)]));
  expect(ends).toEqual([
    ["failed", "The command exited with code 3."],
    ["escalated", "Which one?\n\nThe command exited with code 0."],
    ["failed", expect.stringMatching(/^Its worker, job-\w+ on node b, died\.\n.*killed by SIGKILL/s)],
    ["failed", `Its worker, ${starts(b)[0]} on node b, was dismissed there.`],
  ]);
  await settled(a, b);
  expect([b.box.read("ran"), starts(b).length]).toEqual(["x\nx\nx\n", 1]);
});

test("dismiss cancels a queued task and ends a running one, and the queue goes on", async () => {
  const { server, nodes } = await prepareTeam(2);
  const [a, b] = nodes;
  await Promise.all([a.start([PATIENT]), b.start([PATIENT, "--accept-work=1"])]);
  const [running, queued, last] = [await submit(a, HELD), await submit(a, HELD), await submit(a, "true")];
  await hasStarted(b);
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 3);
  await a.box.ok("nbs-workers", ["dismiss", queued]);
  await until(() => entries(a, "outbox").length === 2);
  await a.box.ok("nbs-workers", ["dismiss", running]);

  expect(await outcome(a, last)).toBe("completed");
  expect([await outcome(a, running), await outcome(a, queued)]).toEqual(["dismissed", "dismissed"]);
  expect(await results(a, running)).toBe(`After the task had ended, ${starts(b)[0]} on node b reported: dismissed.`);
  await settled(a, b);
  await until(() => b.box.processes().length === 1);
  expect(b.box.list(".nbs/workers").filter((file) => file.endsWith(".md"))).toHaveLength(2);
  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 0);
});

test("a paused node takes no task until it is resumed", async () => {
  const { server, nodes } = await prepareTeam(1);
  const [a] = nodes;
  await a.start([PATIENT, "--accept-work=1"]);
  const client = await openClient(a, server.url);
  await until(async () => (await client.consumer().catch(() => undefined))?.num_waiting === 1);
  const answers: string[] = [];
  client.connection.subscribe(`$JS.ACK.${WORK_STREAM}.>`, { callback: (_, ack) => void answers.push(ack.string()) });
  await client.connection.flush();
  await a.box.ok("nbs-team", ["pause"]);
  const name = await submit(a, "[ ! -e .nbs/control-pause ]");
  await until(async () => answers.includes("-NAK") || (await client.consumer()).num_waiting === 0);
  expect([entries(a, "running"), taskFile(a, name).includes("State: queued")]).toEqual([[], true]);
  await a.box.ok("nbs-team", ["resume"]);
  expect(await outcome(a, name)).toBe("completed");
});

test("the largest description and a Log of 2 MiB cross a server with the default max_payload", async () => {
  const [a, b] = (await prepareTeam(2)).nodes;
  await Promise.all([a.start([PATIENT]), b.start([PATIENT, "--accept-work=1"])]);
  const command = `for n in 1 2; do head -c ${2 ** 20} /dev/zero | tr '\\0' $n | nbs-workers finish $NBS_HANDLE completed -; done #é`;
  // JSON takes six bytes for each of these.
  const description = command + "\x01".repeat(2 ** 20 - Buffer.byteLength(command));
  const name = await submit(a, description);
  expect(await outcome(a, name)).toBe("completed");
  const log = `${"1".repeat(2 ** 20)}\n\n${"2".repeat(2 ** 20)}\n\nThe command exited with code 0.`;
  expect((await results(a, name)) === log).toBe(true);
  const [file] = b.box.list(".nbs/workers").filter((each) => each.endsWith(".md"));
  expect(b.box.read(`.nbs/workers/${file}`).includes(`\n${description}\n`)).toBe(true);
});
