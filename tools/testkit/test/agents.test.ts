import { expect, onTestFinished, test, vi } from "vitest";
import { createSandbox, until, withClaude, withCodex, withGemini, withOpenCode } from "../src/index.ts";

test("Claude Code runs a script, and waits where the test holds the reply", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  const prompt = 'RUN<<echo one > first>> HOLD<<gate>> RUN<<echo "$((6 * 7)) it is" | tee second>>';
  const claude = box.terminal("claude", ["--dangerously-skip-permissions", prompt]);

  await model.held("gate");
  expect(box.list(".")).toEqual(["first"]);
  expect(model.heard("42 it is")).toBe(false);

  model.release("gate");
  await claude.shows("Scripted reply: done.");
  expect(box.read("second")).toBe("42 it is\n");
  expect(model.heard("42 it is")).toBe(true);
  expect(model.requests.map(({ path }) => path)).toContain("/v1/messages");
});

test.each([
  ["claude", withClaude, [], /trust this folder/i],
  ["codex", withCodex, ["--no-daemon"], /trust this folder/i],
  ["gemini", withGemini, ["-i"], /trust the files in this folder/i],
])("%s asks about a repository that it does not trust", async (program, withAgent, flags, question) => {
  const box = createSandbox();
  await box.ok("git", ["init", "--quiet"]);
  await withAgent(box, { trusted: false });
  const terminal = box.terminal(program, [...flags, "hello"], { rows: 50 });
  await terminal.shows(question);
});

test.each([
  ["codex", withCodex, ["--no-daemon", "--dangerously-bypass-approvals-and-sandbox"]],
  ["gemini", withGemini, ["--yolo", "-i"]],
  ["opencode", withOpenCode, ["--auto", "--prompt"]],
])("%s runs a script in a trusted repository", async (program, withAgent, flags) => {
  const box = createSandbox();
  await box.ok("git", ["init", "--quiet"]);
  const model = await withAgent(box);
  const prompt = "RUN<<echo one > first>> RUN<<echo loud and clear | tr a-z A-Z | tee second>>";
  await box.terminal(program, [...flags, prompt], { rows: 50 }).shows("Scripted reply: done.");
  await until(() => model.heard("LOUD AND CLEAR"));
  expect([box.read("first"), box.read("second")]).toEqual(["one\n", "LOUD AND CLEAR\n"]);
});

test("the CLIs of one sandbox share a model", async () => {
  const box = createSandbox();
  expect(await withClaude(box)).toBe(await withCodex(box));
});

test("a CLI that is not installed fails the test, and names the fix", async () => {
  const box = createSandbox();
  vi.stubEnv("XDG_CACHE_HOME", box.mkdir("empty-cache"));
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(withClaude(box)).rejects.toThrow("pnpm fetch-agents claude");
});
