import { createSandbox } from "@nbs/testkit";
import { ensureWorktree } from "nbs-workers";
import { expect, test, vi } from "vitest";

// Each test runs git hundreds of times, which is slow on a busy machine.
vi.setConfig({ testTimeout: 400_000 });

test("a second run keeps and lists each worktree that holds work, with its task file or story", async () => {
  const box = createSandbox();
  const commit = "git -c user.name=builder -c user.email=builder@example.com commit -q --allow-empty -m";
  const init = (flag) => box.ok("nbs-chat-init", ["--name=dev", flag]);
  const spawn = (task) => box.ok("nbs-workers", ["spawn", "job", ".", task, "--runtime=shell", "--worktree"]);
  await box.ok("bash", ["-c", `git init -q && ${commit} start`]);
  const [unmerged, clean] = [await spawn(`${commit} work`), await spawn("true")];
  await box.ok("nbs-workers", ["wait", unmerged, clean]);
  for (const story of ["v1", "v1.1"]) {
    await ensureWorktree(box.dir, story);
    for (const file of [".json", ".log", "/spec.md"]) box.write(`.nbs/pipeline/${story}${file}`, "{}");
  }
  box.write(".nbs/worktrees/v1/draft", "");

  const plan = await init("--dry-run");
  expect(plan).toContain(`git worktree remove ${box.path(".nbs/worktrees/v1.1")}`);
  expect(plan).not.toContain(`${unmerged}.md`);
  expect(box.list(".nbs/worktrees")).toHaveLength(4);

  const said = await init("--force");
  expect(said).toMatch(new RegExp(`Kept worktree \\S+/${unmerged} .*\n.*unmerged commit: \\w+ work\n`));
  expect(said).toMatch(/Kept worktree \S+\/v1 .*\n.*uncommitted: draft\n/);
  expect(box.list(".nbs/worktrees")).toEqual([unmerged, "v1"]);
  expect(box.list(".nbs/workers")).toEqual([`${unmerged}.log`, `${unmerged}.md`]);
  expect(box.list(".nbs/pipeline")).toEqual(["v1", "v1.json", "v1.log"]);
  await box.ok("nbs-workers", ["merge", unmerged]);
  expect(await box.ok("nbs-workers", ["dismiss", unmerged])).toContain("Removed worktree");
});
