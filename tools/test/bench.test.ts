import { homedir } from "node:os";
import { join } from "node:path";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

test("a quick benchmark gives a figure for every row, and leaves nothing behind", async () => {
  const box = createSandbox();
  const args = ["--import", "tsx", "tools/bench/main.ts", "--quick"];
  const table = await box.ok("node", args, {
    cwd: join(import.meta.dirname, "../.."),
    env: { TSX_DISABLE_CACHE: "1", XDG_CACHE_HOME: process.env.XDG_CACHE_HOME || join(homedir(), ".cache") },
  });
  const rows = table.split("\n").slice(4);
  for (const work of [
    "publish",
    "check",
    "send",
    "unread",
    "status",
    "hook",
    "stdin",
    "p99",
    "100 MB",
    "create",
    "idle",
    "1 GB",
    "model's request",
    "sidecar",
    "nbs-team status",
    "nbs-chat-terminal",
    "200 clients",
    "newest page",
    "3 nodes: a message reaches all",
    "3 nodes: a backlog",
  ]) {
    expect(rows.join("\n")).toContain(work);
  }
  expect(rows.filter((row) => !/^\d+\.\d+(×| MiB| ms)$/.test(row.split(" | ")[3]))).toEqual([]);
  expect(box.list(box.env.TMPDIR)).toEqual([]);
}, 300_000);
