import { chmodSync, symlinkSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createProject } from "./helpers.ts";

const SHELL = "--runtime=shell";

test.each([
  [["spawn", "Bad_Slug", ".", "x"], 4, "Error: slug must match"],
  [["spawn", "a".repeat(49), ".", "x"], 4, "at most 48"],
  [["spawn", "a", ".", " "], 4, "Error: spawn requires a task description"],
  [["spawn", "a", "."], 4, "Error: spawn requires <slug> <dir> <description>"],
  [["spawn", "a", ".", "two", "words"], 4, "unexpected argument: words"],
  [["spawn", "a", ".", "x", "--runtime=shel"], 4, "Did you mean 'shell'?"],
  [["spawn", "a", ".", "x", "--model=a;b"], 4, "Error: model name contains unsafe characters"],
  [["spawn", "a", ".", "x", "--skill=none.md"], 4, "Error: skill file not found: none.md"],
  [["spawn", "a", "nowhere", "x", SHELL], 1, "Error: Project directory not found: nowhere"],
  [["spawn", "a", ".", "x"], 1, "Error: Required tool not found: claude. Put it on your PATH (npm install"],
  [["status", "../x"], 4, "Error: invalid worker name format: ../x (expected <slug>-<4hex>)"],
  [["status", "a-0000"], 2, "Error: Worker 'a-0000' not found"],
  [["dismiss", "a-0000"], 2, "Error: Worker 'a-0000' not found"],
  [["wait", "a-0000"], 2, "Error: Worker 'a-0000' not found"],
  [["finish", "a-0000", "completed"], 2, "Error: Worker 'a-0000' not found"],
  [["finish", "a-0000", "complete"], 4, "Did you mean 'completed'?"],
  [["wait", "a-0000", "--timeout=soon"], 4, "Invalid --timeout value: soon"],
  [["results", "a-0000"], 2, "Error: Task file not found for worker 'a-0000'"],
  [["search", "a-0000", "x"], 2, "Error: No log file found for worker 'a-0000'"],
  [["search", "a-0000", "x", "--context=10001"], 4, "Error: invalid --context value"],
  [["search", "a-0000", "x", "--contxt=1"], 4, "Error: unknown argument: --contxt=1"],
  [["stauts"], 4, "Unknown command: stauts\nDid you mean 'status'?"],
])("%j exits %i and makes nothing", async (args, code, message) => {
  const box = createSandbox();
  expect(await box.run("nbs-workers", args)).toMatchObject({
    code,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
});

test("a description over 1 MiB is refused", async () => {
  const box = createSandbox();
  const result = await box.run("nbs-workers", ["spawn", "a", ".", "-", SHELL], { input: "x".repeat(2 ** 20 + 1) });
  expect([result.code, box.list(".")]).toEqual([4, []]);
});

test.each(["dir", "home"])("an unwritable %s gives one line, and no worker", async (which) => {
  const box = createSandbox();
  chmodSync(box[which], 0o555);
  const result = await box.run("nbs-workers", ["spawn", "a", ".", "true", SHELL], { unprivileged: true });
  expect(result).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^Error: .*permission denied.*\n$/),
  });
  expect(await box.ok("nbs-workers", ["list"])).toBe("NBS Workers:\n  (no workers directory)");
  expect(["sessions", "agents", "worker-state"].flatMap((folder) => box.list(`.nbs/${folder}`))).toEqual([]);
});

test("a dismiss that cannot mark the task file fails, and leaves the worker running", async () => {
  const { box, spawn, status } = createProject();
  const name = await spawn("sleep 600");
  chmodSync(box.path(".nbs/workers"), 0o555);
  expect((await box.run("nbs-workers", ["dismiss", name], { unprivileged: true })).code).toBe(1);
  expect((await status(name)).status).toBe("running");
});

test("a record of a newer NBS is refused by name, and the other workers still list", async () => {
  const { box, workers } = createProject();
  for (const name of ["new-0001", "old-0002"]) box.write(`.nbs/workers/${name}.md`, "## Status\nState: completed\n");
  const record = box.write(".nbs/worker-state/new-0001.json", '{"schema_version":2}');
  expect(await workers("dismiss", "new-0001")).toMatchObject({ code: 1, stderr: expect.stringContaining(record) });
  expect(box.read(record)).toBe('{"schema_version":2}');
  expect(await workers("list")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^NBS Workers:\n {2}old-0002 .*no-log\n$/),
  });
});

test("a task file or log that is a link never gets the file behind it changed", async () => {
  const { box, workers } = createProject();
  const mine = box.write(`${box.home}/notes`, "State: running\n");
  box.mkdir(".nbs/workers");
  for (const file of ["a-0000.md", "b-0000.md", "b-0000.log"]) symlinkSync(mine, box.path(".nbs/workers", file));
  box.write(".nbs/worker-state/b-0000.json", '{"session":"00000000","outcome":"running","notices":[]}');
  expect((await workers("dismiss", "a-0000")).code).toBe(0);
  expect((await workers("status", "b-0000")).stdout).toContain("died");
  expect(box.read(mine)).toBe("State: running\n");
});
