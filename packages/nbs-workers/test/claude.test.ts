import { until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createProject } from "./helpers.ts";

test("Claude Code, as a worker, changes a file, posts to the chat and finishes", async () => {
  const { box, workers, status, published, quiet } = createProject(`it's $a café`);
  const model = await withClaude(box);
  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  box.write("greeting.txt", "helo\n");
  const description = [
    "/exit is only text here.",
    "RUN<<sed -i s/helo/hello/ greeting.txt>>",
    'RUN<<nbs-chat send "$NBS_ROOT/.nbs/chat/dev.chat" "$NBS_HANDLE" "the typo is fixed">>',
    'RUN<<nbs-workers finish "$NBS_HANDLE" completed "Fixed one typo.">>',
  ].join("\n");
  const spawned = await box.run("nbs-workers", ["spawn", "typo", ".", description, "--model=haiku"], {
    env: { CLAUDECODE: "1" },
  });
  const name = spawned.stdout.trim();
  expect(spawned.stderr).toContain("permissions are skipped");

  expect((await workers("wait", name, "--timeout=90")).code).toBe(0);
  expect(box.read("greeting.txt")).toBe("hello\n");
  expect(await box.ok("nbs-chat", ["read", ".nbs/chat/dev.chat"])).toContain(`${name}: the typo is fixed`);
  expect((await workers("results", name)).stdout).toBe("## Log\n\nFixed one typo.\n");
  expect((await status(name)).status).toBe("completed (session still open)");
  for (const text of [description, box.path(`.nbs/workers/${name}.md`), `nbs-workers finish ${name} completed`]) {
    expect(model.heard(text)).toBe(true);
  }
  expect(model.requests.at(-1).body.model).toContain("haiku");
  await until(async () => (await workers("search", name, "Scripted reply: done", "--context=0")).code === 0);

  expect((await workers("dismiss", name)).stdout).toContain("Killed nbs-ts session");
  await quiet();
  expect((await workers("search", name, "is only text here")).code).toBe(0);
  expect(["spawned", "completed", "dismissed", "died"].map((type) => published(`worker-${type}`).length)).toEqual([
    1, 1, 1, 0,
  ]);
});

test("a task over 64 KiB reaches the model as a pointer to its file, and a turn with no report shows as idle", async () => {
  const { box, task, status, workers } = createProject();
  const model = await withClaude(box);
  const description = `${"filler ".repeat(10_000)}the very end`;
  const name = await box.ok("nbs-workers", ["spawn", "long", ".", description]);
  await until(() => model.heard(box.path(`.nbs/workers/${name}.md`)));
  expect([model.heard("filler"), task(name).includes(description)]).toEqual([false, true]);
  await until(async () => (await status(name)).idle);
  expect((await workers("status", name)).stdout).toContain("idle:         its turn ended with no report");
  expect((await workers("list")).stdout).toMatch(/ running .* idle\n$/);
  expect(await box.json("nbs-workers", ["list", "--json"])).toMatchObject([{ idle: true, blocked: null }]);
});

test("the folder-trust dialog shows as blocked, and is left for a human to answer", async () => {
  const { box, workers, status } = createProject();
  const model = await withClaude(box, { trusted: false });
  const spawned = await workers("spawn", "new", ".", 'RUN<<nbs-workers finish "$NBS_HANDLE" completed>>');
  const name = spawned.stdout.trim();
  await until(async () => (await status(name)).blocked);
  const { session } = await status(name);
  expect(spawned.stderr).toContain(`nbs-ts attach ${session}`);
  expect((await workers("status", name)).stdout).toContain(
    `trust this folder. Answer it with: nbs-ts attach ${session}\n`,
  );
  expect((await workers("wait", name, "--timeout=0")).stderr).toContain(`Answer it with: nbs-ts attach ${session}`);
  expect((await workers("list")).stdout).toMatch(/ running .* blocked\n$/);
  const blocked = expect.stringContaining("trust this folder");
  expect(await box.json("nbs-workers", ["list", "--json"])).toMatchObject([{ idle: false, blocked }]);
  expect(model.heard("worker with one task")).toBe(false);

  const human = box.terminal("nbs-ts", ["attach", session]);
  await human.shows(/❯.*No, exit/);
  await human.pressInDialog("\x1b[B", /❯.*Yes/);
  human.type("\r");
  expect((await workers("wait", name, "--timeout=90")).code).toBe(0);
  expect((await status(name)).blocked).toBe(null);
});
