import { chmodSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { ensureWorktree, removeWorktree, runCheck, unsavedWork } from "../src/index.ts";
import { createProject } from "./helpers.ts";
import { COMMIT, createRepository } from "./repository.ts";

// Each test runs git hundreds of times, which is slow on a busy machine.
vi.setConfig({ testTimeout: 400_000 });

test("a worker's commits and files survive dismissal, until they are discarded by name", async () => {
  const { box, sh, tree, work, workers, snapshot, published } = await createRepository("odd (name) é");
  const name = await work(`echo one >> list.txt && ${COMMIT} 'Add one' && echo two > 'new file' && echo key > .env`);
  expect([box.read("list.txt"), published("worker-completed").length]).toEqual(["first\nlast\n", 1]);
  const before = await snapshot();
  expect((await workers("diff", name)).stdout).toMatch(/\n\+one\n.*\n\+two\n$/s);
  expect(await box.json("nbs-workers", ["diff", name, "--json"])).toEqual([
    { path: "list.txt", added: 1, removed: 0 },
    { path: "new file", added: 1, removed: 0 },
  ]);
  const listed = / {2}unmerged commit: \w+ Add one\n {2}uncommitted: new file\n {2}ignored by git: \.env\n/;
  const kept = await box.ok("nbs-workers", ["dismiss", name]);
  expect(kept).toContain(`Kept worktree: ${box.path(tree(name))}`);
  expect(kept).toMatch(listed);
  expect(await snapshot()).toBe(before);

  expect(await box.ok("nbs-workers", ["dismiss", name, "--discard"])).toMatch(listed);
  expect(await sh("git branch; git worktree list | wc -l; ls -A .nbs/worktrees")).toBe("* main\n1");
  expect((await workers("diff", name)).code).toBe(2);
});

test("a project in a subfolder, with git's variables set, merges and is cleared away; a stash stays", async () => {
  const { box, sh, work } = await createRepository();
  await sh(`rm -r .nbs; mkdir -p app/.nbs/workers app/src; touch app/src/old; ${COMMIT} app`);
  const env = { GIT_DIR: box.path(".git"), GIT_WORK_TREE: box.dir, GIT_INDEX_FILE: box.path(".git/index") };
  const stash = "echo idea >> old && git -c user.name=b -c user.email=b@example.com stash -q";
  const name = await work(`touch new && ${COMMIT} new && ${stash} && mkdir node_modules && touch node_modules/x`, {
    cwd: "app",
    dir: "src",
    env,
  });
  expect(await sh("git log -1 --format=%s; git status --porcelain")).toBe("app");
  await box.ok("nbs-workers", ["merge", name, "--verify=test -e src/new"], { cwd: "app", env });
  expect(await box.ok("nbs-workers", ["dismiss", name], { cwd: "app", env })).toContain("Removed worktree");
  expect(await sh("git branch; git stash list | wc -l; ls app/src")).toBe("* main\n1\nnew\nold");
});

test("the main checkout is never removed or reset, even on the branch that is asked for", async () => {
  const { box, sh, snapshot } = await createRepository();
  await ensureWorktree(box.dir, "story");
  await sh(
    "git checkout -qb nbs/mine; echo draft >> list.txt; mkdir .nbs/worktrees/folder; touch .nbs/worktrees/folder/x",
  );
  const before = await snapshot();
  await expect(ensureWorktree(box.dir, "mine")).rejects.toThrow("The branch nbs/mine exists");
  await expect(ensureWorktree(box.dir, "folder")).rejects.toThrow("NBS has no record of making it");
  await expect(ensureWorktree(box.dir, "../..")).rejects.toThrow("cannot name a worktree");
  await expect(removeWorktree(box.dir, "folder", { discard: true })).rejects.toThrow("Cannot discard");
  expect((await removeWorktree(box.dir, "mine", { discard: true })).outcome).toBe("absent");
  expect(await snapshot()).toBe(before);

  await sh("git checkout -q --ignore-other-worktrees nbs/story");
  expect((await removeWorktree(box.dir, "story", { discard: true })).outcome).toBe("removed");
  expect(await sh("git branch --show-current; git log --format=%s; git status --porcelain")).toBe(
    "nbs/story\nstart\n M list.txt",
  );
});

test("work that git status does not show keeps a worktree", async () => {
  const { box, sh } = await createRepository();
  await sh(`git init -q ../library; cd ../library; touch code; ${COMMIT} library`);
  const submodule = `git -c protocol.file.allow=always submodule -q add ${box.scratch}/library lib`;
  const cases = {
    detached: [`git checkout -q --detach; touch x; ${COMMIT} loose`, /unmerged commit: \w+ loose/],
    other: [`git checkout -qb other; touch x; ${COMMIT} aside`, /unmerged commit: \w+ aside/],
    hidden: ["git update-index --assume-unchanged list.txt; echo x >> list.txt", /hidden from git status: list\.txt/],
    unlinked: ["rm .git", /git no longer knows/],
    locked: ["git worktree lock .", /locked/],
    submodule: [
      `${submodule}; (cd lib; touch x; ${COMMIT} inner); ${COMMIT} outer; git -C ${box.dir} merge -q nbs/submodule`,
      /^commit in submodule lib: \w+ inner$/,
    ],
  };
  for (const [name, [script, reason]] of Object.entries(cases)) {
    await sh(script, (await ensureWorktree(box.dir, name)).path);
    const { outcome, work } = await removeWorktree(box.dir, name);
    expect([outcome, work.join("\n")]).toEqual(["kept", expect.stringMatching(reason)]);
  }
  await sh("rm -r .nbs/worktrees/submodule");
  await expect(ensureWorktree(box.dir, "submodule")).rejects.toThrow(/commit in submodule lib: \w+ inner/);
  await removeWorktree(box.dir, "other", { discard: true });
  expect(await sh("git log -1 --format=%s other")).toBe("aside");
});

test("a worktree is found again as it was, and made again if half made or removed by hand", async () => {
  const { box, sh } = await createRepository();
  const made = await ensureWorktree(box.dir, "story");
  const record = box.read(".nbs/worktree-state/story.json");
  box.write(".nbs/worktree-state/story.json", record.replace("true", "false"));
  await sh("rm list.txt; touch $(git rev-parse --git-dir)/{locked,index.lock}", made.path);
  expect(await ensureWorktree(box.dir, "story")).toEqual(made);
  expect(await unsavedWork(box.dir, "story")).toEqual([]);

  await sh(`touch kept; ${COMMIT} kept; touch draft`, made.path);
  await ensureWorktree(box.dir, "story");
  expect(await sh(`ls ${made.path}; rm -r ${made.path}`)).toBe("draft\nkept\nlist.txt");
  expect(await ensureWorktree(box.dir, "story")).toEqual(made);
  expect(await sh("ls", made.path)).toBe("kept\nlist.txt");
});

test("a spawn that cannot have a worktree says why and leaves nothing", async () => {
  const { box, workers } = createProject();
  const spawn = async () => (await workers("spawn", "job", ".", "true", "--runtime=shell", "--worktree")).stderr;
  expect(await spawn()).toContain("Run git init");
  await box.ok("git", ["init", "-q", "-b", "main"]);
  expect(await spawn()).toContain("Make a first commit");
  expect(box.list(".nbs")).toEqual(["events"]);
  await box.ok("bash", ["-c", `touch a; ${COMMIT} start`]);
  chmodSync(box.write(".git/hooks/post-checkout", "#!/bin/sh\necho not today; exit 1\n"), 0o755);
  expect(await spawn()).toContain("not today");
  expect([await box.ok("git", ["branch"]), box.list(".nbs/worktrees"), box.list(".nbs/workers")]).toEqual([
    "* main",
    [],
    [],
  ]);
});

test("a check gives the end of its output and how it ended, and leaves no process", async () => {
  const { box } = createProject();
  const run = (command, options = {}) => runCheck(command, box.dir, { env: box.env, ...options });
  expect(await run("sleep 1000 & printf '\\033[31mfine\\n' >&2; cat")).toEqual({
    passed: true,
    output: "fine\n(exit code 0)",
  });
  const { passed, output } = await run("seq 100000; exit 2");
  expect([passed, output.length < 17_000]).toEqual([false, true]);
  expect(output).toMatch(/^\(\d+ earlier bytes left out\)\n.*\n100000\n\(exit code 2\)$/s);
  expect(await run("sleep 1000", { timeoutMs: 50 })).toMatchObject({
    passed: false,
    output: expect.stringContaining("(timed out after 0.05 s)"),
  });

  const stop = new AbortController();
  const aborted = run("setsid sh -c 'touch began; exec sleep 1000' & wait", { signal: stop.signal });
  await until(() => box.exists("began"));
  stop.abort();
  expect(await aborted).toMatchObject({ passed: false, output: expect.stringContaining("(aborted)") });
  expect(box.processes()).toEqual([]);
});
