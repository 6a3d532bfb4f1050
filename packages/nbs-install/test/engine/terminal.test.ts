import { join } from "node:path";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

test("on a terminal, the questions that flags leave open are asked, and the answers installed and saved", async () => {
  const box = createSandbox();
  box.mkdir(join(box.home, ".qwen"));
  const terminal = box.terminal("nbs-install", ["--scope=local", "--profile=budget"], { columns: 200 });
  await terminal.shows("Enter confirm");
  terminal.type("\rWelsh\r");
  await terminal.shows(/for\s+qwen:\s+\d+\s+changes/);
  expect(box.read(".nbs/config.local.yaml")).toBe(
    "install-hosts: qwen\ninstall-scope: local\nprofile: budget\nlanguage: Welsh\n",
  );
  expect(box.read("QWEN.md")).toContain("Welsh");
});
