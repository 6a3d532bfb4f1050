import { mentionWarnings } from "nbs-agent";
import { expect, test } from "vitest";
import { createNode } from "./team.ts";
import { entries, submit, taskFile, workerEvents, workers } from "./work.ts";

const offline = () => createNode("a", "");

test("with no relay, a task is queued, says why it waits, and is not taken for a dead worker", async () => {
  const node = await offline();
  const description = "## Status\nState: completed\n--x y";
  const { code, stdout, stderr } = await node.box.run("nbs-relay", ["submit", "fix-auth", description]);
  const name = stdout.trim();
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^fix-auth-[0-9a-f]{4}\n$/)]);
  expect(stderr).toContain("no relay runs in this project");
  expect(taskFile(node, name)).toContain(`## Task\n\n${description}\n`);
  expect(await node.box.json("nbs-workers", ["status", name, "--json"])).toMatchObject([
    { state: "queued", status: "queued", died: false, node: null },
  ]);
  expect((await workers(node, "list")).stdout).toMatch(new RegExp(`${name} +queued +node:none\n`));
  expect(await workers(node, "wait", name, "--timeout=0")).toMatchObject({
    code: 3,
    stdout: `${name} queued\n`,
    stderr: expect.stringContaining("Start it with: nbs-relay start"),
  });
  for (const args of [
    ["search", name, "x"],
    ["finish", name, "completed"],
    ...["continue", "session", "diff", "merge"].map((word) => [word, name]),
  ]) {
    expect(await workers(node, ...args), args[0]).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("was submitted to the work queue. No node has it"),
    });
  }
  expect((await workers(node, "dismiss", name)).stdout).toMatch(/^Cancelled/);
  expect((await workers(node, "dismiss", name)).stdout).toBe(`Dismissed: ${name}\n`);
  expect((await workers(node, "wait", name)).stdout).toBe(`${name} dismissed\n`);
  expect(workerEvents(node)).toEqual([`${name}-worker-dismissed`, `${name}-worker-spawned`]);
});

test("the team's status and a mention of a queued task point to the task's own status", async () => {
  const { box, root } = await offline();
  const name = await box.ok("nbs-relay", ["submit", "later", "true"]);
  const advice = `nbs-workers status ${name}`;
  expect((await box.run("nbs-team", ["status"])).stdout).toContain(advice);
  expect(mentionWarnings(root, "me", `@${name} hello`)).toEqual([expect.stringContaining(advice)]);
});

test.each([
  [["Bad_Slug", "x"], "slug must match"],
  [["job", " "], "submit requires a task description"],
  [["job", "x", "--role=../lead"], "Invalid --role value"],
  [["job", "x", "--runtime=/bin/sh"], "Invalid --runtime value"],
  [["job", "x", "--model=opus"], "--model"],
])("submit %j exits 4 and queues nothing", async (args, message) => {
  const node = await offline();
  expect(await node.box.run("nbs-relay", ["submit", ...args])).toMatchObject({
    code: 4,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect([node.box.list(".nbs/workers"), entries(node, "outbox")]).toEqual([[], []]);
});

test("a description over 1 MiB, or with a NUL byte, is refused", async () => {
  const node = await offline();
  await expect(submit(node, "x".repeat(2 ** 20 + 1))).rejects.toThrow(/ended with 4:\n.*the limit is 1 MiB/);
  await expect(submit(node, "a\0b")).rejects.toThrow(/ended with 4:\n.*NUL byte/);
  expect(entries(node, "outbox")).toEqual([]);
});

test("a task that cannot be put in the outbox leaves no task file", async () => {
  const node = await offline();
  node.box.write(".nbs/relay/outbox", "in the way");
  await expect(submit(node, "true")).rejects.toThrow(/ended with 1:\n.*outbox/);
  expect(node.box.list(".nbs/workers")).toEqual([]);
});
