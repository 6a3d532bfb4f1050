import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

test.for([
  [".dedup.lock", "nbs-bus publish . builder note low --dedup-window=60"],
  ["live.chat.lock", "nbs-chat send live.chat builder hello"],
])("an error on closing %s does not fail the write that was made under it", async ([lock, command]) => {
  const box = createSandbox();
  await box.ok("nbs-chat", ["create", "live.chat"]);
  const failing = ["-o", "trace", "-P", box.path(lock), "-e", "inject=close:error=EIO"];
  expect(await box.run("strace", [...failing, ...command.split(" ")])).toMatchObject({ code: 0, stderr: "" });
  expect(box.read("trace")).toContain("(INJECTED)");
});
