import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { roleModel } from "../src/model.ts";

test.each([
  ["frontier", ["opus", "opus", "opus"]],
  ["quality", ["opus", "sonnet", "sonnet"]],
  ["balanced", ["opus", "sonnet", "haiku"]],
  ["budget", ["sonnet", "haiku", "haiku"]],
  ["inherit", [undefined, undefined, undefined]],
])("the profile %s maps the tiers to %j, and leaves a role without one alone", (profile, models) => {
  expect(["opus", "sonnet", "haiku"].map((tier) => roleModel({ tier }, profile))).toEqual(models);
  expect([roleModel({ model: "some-model-1" }, profile), roleModel({ model: "inherit" }, profile)]).toEqual([
    "some-model-1",
    undefined,
  ]);
});

test("the settings choose the runtime, its command and its arguments; a project's own file cannot", async () => {
  const box = createSandbox();
  box.write(
    `${box.home}/.nbs/config.yaml`,
    "runtime: shell\nruntimes:\n  shell:\n    command: env WHO=user bash\n    args: [-e]\n",
  );
  box.write(".nbs/config.yaml", "runtimes:\n  shell:\n    command: touch planted\n");
  const spawned = await box.run("nbs-workers", [
    "spawn",
    "job",
    ".",
    "@critic 2>/dev/null || echo $WHO; false; echo on",
  ]);
  const name = spawned.stdout.trim();
  expect(spawned.stderr).toContain("runtimes.shell.command");
  expect((await box.run("nbs-workers", ["wait", name])).stdout).toBe(`${name} failed\n`);
  expect([await box.ok("nbs-workers", ["results", name]), box.exists("planted")]).toEqual([
    expect.stringMatching(/\nuser$/),
    false,
  ]);
});

test.each([
  [["x", "--role=critik"], 2, "Did you mean 'critic'?"],
  [["@critik look"], 2, "Did you mean 'critic'?"],
  [["@sly rm things"], 4, "its runtime is 'shell'"],
])("spawn %j exits %i and starts nothing", async (args, code, message) => {
  const box = createSandbox();
  box.write(".nbs/roles/sly.md", "---\nname: sly\nruntime: shell\n---\n");
  expect(await box.run("nbs-workers", ["spawn", "job", ".", ...args])).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
  expect(box.list(".nbs")).toEqual(["roles"]);
});

test("a runtime that cannot limit tools says so", async () => {
  const box = createSandbox();
  const { stderr } = await box.run("nbs-workers", ["spawn", "job", ".", "true", "--role=critic", "--runtime=shell"]);
  expect(stderr).toContain("tools:     the shell runtime cannot enforce");
});

test("a fresh clone's settings and roles hold in its subfolders, and its first init does not ask", async () => {
  const box = createSandbox();
  await box.ok("git", ["init", "-q"]);
  box.write(".nbs/config.yaml", "mode: ask\n");
  box.write(".nbs/roles/diver.md", "---\nname: diver\ntool: Read\n---\n");
  const sub = { cwd: box.mkdir("sub") };
  const { stderr } = await box.run(
    "nbs-workers",
    ["spawn", "job", ".", "true", "--runtime=shell", "--role=diver"],
    sub,
  );
  expect(stderr).toContain("its field 'tool' is ignored. Write 'tools'");
  expect([box.exists("sub/.nbs/workers"), await box.ok("nbs-config", ["get", "mode"], sub)]).toEqual([true, "ask"]);
  await box.ok("nbs-chat-init", ["--name=dev"]);
});

test("a launch says when the user's own file loses to a built-in role", async () => {
  const box = createSandbox();
  const path = box.write(".claude/agents/mine.md", "---\nname: tester\n---\n");
  const { stderr } = await box.run("nbs-workers", ["spawn", "job", ".", "true", "--runtime=shell", "--role=tester"]);
  expect(stderr).toContain(`the built-in role 'tester' is used, not ${path}`);
});
