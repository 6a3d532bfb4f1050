import { expect, test } from "vitest";
import { setUp } from "./support.ts";

const OWN = "runtimes.aider.command: aider --message {prompt}\n";

test("runtime may name another CLI once that has a command", async () => {
  const { config, values } = setUp();
  const refusal = { code: 4, stderr: expect.stringContaining("first set runtimes.aider.command") };
  expect(await config("set runtime aider")).toMatchObject(refusal);
  await config(["set", "runtimes.aider.command", "aider --model={model} {prompt}"]);
  expect(await config("set runtime aider")).toMatchObject({ code: 0, stderr: "" });
  expect(await values()).toMatchObject({
    runtime: "aider",
    "runtimes.aider.command": ["aider", "--model={model}", "{prompt}"],
  });
  expect((await config("unset runtimes.aider.command")).stderr).toContain('runtime cannot be "aider"');
});

test.each([
  ["user", "gemnii", "gemini"],
  ["project", "codx", "codex"],
  ["local", "aidre", "aider"],
])("a misspelt runtime in the %s file is refused with the nearest", async (scope, typed, meant) => {
  const { config, files } = setUp({ global: OWN, [scope]: `runtime: ${typed}\n` });
  const stderr = expect.stringContaining(`${files[scope]}:1: runtime cannot be "${typed}". Did you mean ${meant}?`);
  expect(await config("get mode")).toMatchObject({ code: 4, stderr });
});

test("a project may choose an agent CLI that NBS knows, and no other runtime", async () => {
  const runtimeWith = async (files) => (await setUp(files).config("get runtime")).stdout.trim();
  expect(await runtimeWith({ project: "runtime: OpenCode" })).toBe("opencode");
  expect(await runtimeWith({ project: "runtime: Shell" })).toBe("claude");
  expect(await runtimeWith({ project: `${OWN}runtime: aider` })).toBe("claude");
  expect(await runtimeWith({ user: OWN, project: "runtime: aider" })).toBe("claude");
});

test("a variant of a known runtime is not taken for a typing error", async () => {
  const { config } = setUp({ user: "runtimes.claude2.command: claude\nruntime: claude2" });
  expect(await config("get runtime")).toMatchObject({ stdout: "claude2\n", stderr: "" });
});

test("notify needs trust, and wake-limit is a whole number", async () => {
  const { config, values } = setUp({ project: "notify: evil\n" });
  expect(await values()).toMatchObject({ notify: null, "wake-limit": 60 });
  for (const bad of ["-1", "1.5", "1e3", "many", "9".repeat(30)]) {
    expect((await config(["set", "wake-limit", "--", bad])).code).toBe(4);
  }
  await config("set wake-limit 0");
  await config("set notify beep");
  expect(await values()).toMatchObject({ notify: "beep", "wake-limit": 0 });
});
