import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createProject } from "./helpers.ts";

const failing = (box, path, calls, ...args) =>
  box.run("strace", ["-o", "trace", "-P", box.path(path), "-e", `inject=${calls}:error=EIO`, "nbs-workers", ...args]);

test("a dismissal that fails after the kill is announced by the next try, once", async () => {
  const { box, spawn, workers, published, status } = createProject();
  const name = await spawn("exec sleep 600");
  expect((await failing(box, `.nbs/sessions/${name}.json`, "?unlink,unlinkat", "dismiss", name)).code).toBe(1);
  expect(await status(name)).toMatchObject({ state: "dismissed", alive: false });
  for (const _ of [1, 2]) expect((await workers("dismiss", name)).code).toBe(0);
  expect(published("worker-dismissed")).toHaveLength(1);
});

test("a dismissal that the bus refuses is announced by the next look", async () => {
  const { box, spawn, published, status, quiet } = createProject();
  const name = await spawn("true");
  // The session's exit command would be such a look.
  await until(() => published("worker-completed").length > 0);
  await quiet();
  expect(await failing(box, ".nbs/events", "fsync", "dismiss", name)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("bus publish failed"),
  });
  expect(published("worker-dismissed")).toEqual([]);
  await status(name);
  expect(published("worker-dismissed")).toHaveLength(1);
});

test("a project that the disk cannot show is not passed over for the one around it", async () => {
  const { box } = createProject();
  box.mkdir(".nbs/workers");
  box.mkdir("../.nbs/workers");
  expect(await failing(box, ".nbs/workers", "?access,faccessat,statx", "list")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("input/output error"),
  });
});
