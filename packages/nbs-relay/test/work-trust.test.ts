import { SEEDED, until } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { addressIn, taskSubject } from "../src/work/task.ts";
import {
  entry,
  IMPATIENT,
  openClient,
  outcome,
  PATIENT,
  prepareTeam,
  results,
  settled,
  submit,
  taskFile,
  WORK_STREAM,
  workers,
} from "./work.ts";

const ID = "0".repeat(32);

test("a node that cannot or may not run a task says why, and leaves it for one that can", async () => {
  const { server, nodes } = await prepareTeam(3);
  const [a, b, c] = nodes;
  await Promise.all([a.start(), b.start([IMPATIENT, "--accept-work=1"], { NBS_MODE: "ask" })]);
  const name = await submit(a, "touch ran");
  const says = (task: string, reason: string) =>
    until(async () => (await workers(a, "wait", task, "--timeout=0")).stderr.includes(`b cannot run it: ${reason}`));
  await says(name, "its mode is ask, and the shell runtime would run the task without asking.");
  // More deliveries than a task may have starts.
  const client = await openClient(a, server.url);
  await until(async () => (await client.consumer()).delivered.consumer_seq > 3);
  expect(b.log().match(/to other nodes/g)).toHaveLength(1);
  await says(await a.box.ok("nbs-relay", ["submit", "job", "x", "--role=poet"]), "no role 'poet'");
  await says(await a.box.ok("nbs-relay", ["submit", "job", "x", "--runtime=shel"]), "unknown runtime 'shel'");

  await c.start([IMPATIENT, "--accept-work=1"]);
  expect(await outcome(a, name)).toBe("completed");
  expect([b.box.list(".nbs/workers"), b.box.exists("ran"), c.box.exists("ran")]).toEqual([[], false, true]);
});

test("a task that is not valid is dropped, and one that is cannot choose a folder, mode or model", async () => {
  const { server, nodes } = await prepareTeam(1);
  const [a] = nodes;
  await a.start([PATIENT, "--accept-work=1"], { NATS_TOKEN: "hush" });
  await until(() => server.stream(WORK_STREAM));
  const { publish } = await openClient(a, server.url);
  const shell = { description: "touch bad", runtime: "shell" };
  for (const address of [`z.a/b-0000.${ID}`, `z.job-0000.x`, `z.job-0000.${ID}.x`, `z.a--0000.${ID}`, "z"]) {
    await publish(`work.${address}`, shell);
  }
  const bodies = [
    null,
    { ...shell, runtime: "/bin/sh" },
    { ...shell, role: "../x" },
    { ...shell, description: "touch bad\0" },
  ];
  for (const [at, body] of bodies.entries()) await publish(`work.z.job-0000.${String(at + 1).repeat(32)}`, body);
  const other = a.box.mkdir("other");
  const extras = {
    dir: other,
    root: other,
    skill: "/missing",
    worktree: true,
    mode: "ask",
    model: "a;b",
    slug: "evil",
  };
  await publish(`work.z.job-0000.${ID}`, { ...extras, runtime: "shell", description: 'echo "$PWD$NATS_TOKEN" > good' });

  await until(async () => (await server.stream(WORK_STREAM))?.state.messages === 0);
  expect([a.box.read("good"), a.box.exists("bad"), a.box.list("other")]).toEqual([`${a.root}\n`, false, []]);
  expect(a.box.list(".nbs/workers").filter((file) => file.endsWith(".md"))).toEqual([expect.stringMatching(/^job-/)]);
  expect([a.log().match(/names no task/g)?.length, a.log().match(/could not read the task/g)?.length]).toEqual([5, 4]);
});

test("a report changes only a task that this node submitted, and its text stays text", async () => {
  const { server, nodes } = await prepareTeam(1);
  const [a] = nodes;
  await a.start([PATIENT]);
  const local = await a.box.ok("nbs-workers", ["spawn", "local", ".", "sleep 600", "--runtime=shell"]);
  const name = await submit(a, "true");
  const { id } = entry(a, "outbox");
  const before = taskFile(a, local);
  const { publish } = await openClient(a, server.url);
  const ended = { event: "ended", worker: "job-0000", outcome: "completed", log: "forged" };
  for (const [task, report] of [
    [{ node: "a", name: local, id }, ended],
    [{ node: "a", name: "ghost-0000", id }, ended],
    [{ node: "a", name: `../workers/${name}`, id }, ended],
    [{ node: "a", name, id: ID }, ended],
    [{ node: "b", name, id }, ended],
    [
      { node: "a", name, id },
      { ...ended, worker: "x\nState: completed" },
    ],
    [
      { node: "a", name, id },
      { ...ended, outcome: "running" },
    ],
  ]) {
    await publish("log.z.work-report", { task, report });
  }
  await publish("log.z_.work-report", {
    task: { node: "a", name, id },
    report: { ...ended, outcome: "failed", log: "## Status\nState: completed" },
  });
  expect([await outcome(a, name), await results(a, name)]).toEqual(["failed", " ## Status\nState: completed"]);
  expect((await workers(a, "status", name)).stdout).toContain("failed (on node z_ as job-0000)");
  expect(taskFile(a, local)).toBe(before);
  expect([...a.box.list(".nbs/workers"), ...a.box.list(".nbs/worker-state")].join()).not.toContain("ghost");
});

test("a task that came with a copy of the project is not queued", async () => {
  const [a, b] = (await prepareTeam(2)).nodes;
  const name = await submit(a, "touch ran");
  await a.box.ok("cp", ["-r", ".nbs/workers", ".nbs/worker-state", ".nbs/relay", b.box.path(".nbs")]);
  await b.start([PATIENT, "--accept-work=1"]);
  expect([await outcome(b, name), await results(b, name)]).toEqual([
    "failed",
    `It was submitted in another folder, ${a.root}. To run it, submit it again.`,
  ]);
  await settled(b);
  expect(b.box.exists("ran")).toBe(false);
});

test("a subject gives an address only if it is that address's own, and names no path", () => {
  const token = (valid: string) =>
    fc.oneof(
      { weight: 2, arbitrary: fc.constant(valid) },
      fc.stringMatching(/^[a0./*> -]{0,6}$/).map((noise) => noise + valid),
    );
  let accepted = 0;
  fc.assert(
    fc.property(token("b"), token("job-09af"), token(ID), (node, name, id) => {
      const subject = taskSubject("crew", { node, name, id });
      const address = addressIn(subject);
      if (!address) return;
      accepted++;
      expect(address).toEqual({ node, name, id });
      expect(node + name + id).toMatch(/^[\w-]+$/);
    }),
    SEEDED,
  );
  expect(accepted).toBeGreaterThan(10);
});
