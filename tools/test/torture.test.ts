import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { RUNS } from "../torture/runs.ts";
import { Trial } from "../torture/trial.ts";

test.for(RUNS)("$name finds no violation at its small size", { timeout: 600_000 }, async (run) => {
  expect((await new Trial("small", 1).perform(run)).problems).toEqual([]);
});

const torture = (...args) =>
  createSandbox().run("node", ["--import", "tsx", join(installRoot(), "tools/torture/main.ts"), ...args], {
    cwd: installRoot(),
  });

test("the command prints a Markdown table of the runs that it is given", async () => {
  const { code, stdout } = await torture("--size=small", "--seed=7", "session-stopped");
  const rows = stdout.match(/^\|.*\|$/gm).map((line) => line.split("|").map((cell) => cell.trim()));
  expect(rows).toHaveLength(3);
  expect(Object.fromEntries(rows[0].map((heading, index) => [heading, rows[2][index]]))).toMatchObject({
    Run: "session-stopped",
    Attempted: "2",
    Read: "2",
    Faults: "1",
    Lost: "0",
  });
  expect(code).toBe(0);
});

test.for(["kil", "--size=huge", "--seed=x"])("the command refuses %s", async (word) => {
  expect(await torture(word)).toMatchObject({ code: 4, stdout: "", stderr: expect.stringContaining(". Use ") });
});
