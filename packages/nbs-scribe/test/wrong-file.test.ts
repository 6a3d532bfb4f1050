import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

test("a chat's name, a path from the wrong folder and a README are refused", async () => {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  const readme = box.write("README.md", "# Notes\n");
  const log = (path) =>
    box.run("nbs-scribe-log", [path, "Use it", "--participants=a", "--rationale=why"], { cwd: box.mkdir("sub") });
  for (const path of ["dev", ".nbs/scribe/dev-log.md"]) {
    expect(await log(path)).toMatchObject({
      code: 4,
      stderr: expect.stringContaining(box.path(".nbs/scribe/dev-log.md")),
    });
  }
  expect([(await log(readme)).code, box.read(readme), box.list("sub")]).toEqual([4, "# Notes\n", []]);
});
