import { chmodSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { agentProgram } from "../src/agents/catalogue.ts";
import { createSandbox, withClaude } from "../src/index.ts";

test("Claude Code skips permissions as an ordinary user, who owns what the test writes", async () => {
  const box = createSandbox(`it's $a café`, { ordinaryUser: true });
  const started = Date.now();
  const model = await withClaude(box);
  box.write("deep/er/file", "");
  const prompt = 'RUN<<echo "$(id -u) [$IS_SANDBOX]" > deep/er/file; touch deep/new>>';
  await box.terminal("claude", ["--dangerously-skip-permissions", prompt]).shows("Scripted reply: done.");
  expect(box.read("deep/er/file")).toMatch(/^[1-9]\d* \[\]\n$/);
  expect(statSync(box.path("deep/new")).uid).not.toBe(0);
  expect(model.requests[0].time).toBeGreaterThanOrEqual(started);
  expect(box.processes()).not.toEqual([]);
});

test.each([
  ["in a closed folder", 0o755],
  ["that is itself private", 0o700],
])("an ordinary user can run a CLI %s, and no mode changes", async (_, mode) => {
  const outer = createSandbox();
  vi.stubEnv("XDG_CACHE_HOME", outer.mkdir("cache"));
  vi.stubEnv("TMPDIR", outer.mkdir("tmp"));
  onTestFinished(() => vi.unstubAllEnvs());
  const program = outer.write(agentProgram("claude"), "#!/bin/sh\nid -u; nbs-bus --version\n");
  for (const path of [program, dirname(program)]) chmodSync(path, mode);
  const box = createSandbox("project", { ordinaryUser: true });
  await withClaude(box);
  expect(await box.ok("claude")).toMatch(/^[1-9]\d*\nnbs-bus /);
  expect([outer.scratch, program].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, mode]);
});
