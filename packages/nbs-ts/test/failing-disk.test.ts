import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

test.for([
  ["kill", ""],
  ["kill", "/session.json"],
  ["status", "/pid"],
  ["status", "/session.json"],
  ["status", "/exit_code"],
])("%s does not take an I/O error on the session's path%s for a missing file", async ([command, file]) => {
  const box = createSandbox();
  const handle = await box.ok("nbs-ts", ["create", "sleep 600"]);
  const path = `${box.home}/.nbs-ts/sessions/${handle}${file}`;
  const failing = ["-o", "trace", "-P", path, "-e", "inject=?access,faccessat,statx:error=EIO"];
  expect(await box.run("strace", [...failing, "nbs-ts", command, handle])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("input/output error"),
  });
  expect(await box.ok("nbs-ts", ["status", handle])).toBe("alive");
});
