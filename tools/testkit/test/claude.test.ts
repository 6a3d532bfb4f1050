import { expect, test } from "vitest";
import { createSandbox, withClaude } from "../src/index.ts";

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

test("Claude Code asks about a folder that it does not trust", async () => {
  const box = createSandbox();
  const model = await withClaude(box, { trusted: false });
  await box.terminal("claude", ["--dangerously-skip-permissions", "hello"]).shows(/trust this folder/i);
  expect(model.heard("hello")).toBe(false);
});
