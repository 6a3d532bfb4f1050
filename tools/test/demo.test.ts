import { join } from "node:path";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";

const DEMO = join(import.meta.dirname, "../demo.sh");
const env = { NBS_DEMO_BUILT: "1" };

test("the demo runs the main job, and leaves no process, session or file", async () => {
  const box = createSandbox();
  const { code, stdout, stderr } = await box.run(DEMO, [], { env });
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout.match(/^\w+-\w{4} completed$/gm)).toHaveLength(3);
  expect(stdout).toMatch(/^\[high\] \S+-worker-died-\S+ /m);
  expect(stdout).toMatch(/^Largest file: src\/\S+, \d+ lines$/m);
  expect(stdout.match(/ dismissed +session:dead /g)).toHaveLength(4);
  await until(() => box.processes().length === 0);
  expect([await box.ok("nbs-ts", ["list"]), box.list(box.env.TMPDIR)]).toEqual(["", []]);
});

test("without Claude Code, --runtime=claude says so and cleans up", async () => {
  const box = createSandbox();
  const result = await box.run(DEMO, ["--runtime=claude"], { env });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("Required tool not found: claude") });
  expect(box.list(box.env.TMPDIR)).toEqual([]);
});
