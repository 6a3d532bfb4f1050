import { chmodSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { COMMIT, createRepository } from "./repository.ts";

// Each test runs git hundreds of times, which is slow on a busy machine.
vi.setConfig({ testTimeout: 400_000 });

const adds = (file) => `echo new > ${file} && ${COMMIT} 'Add ${file}'`;
const refusal = (words) => ({ code: 1, stdout: "", stderr: expect.stringMatching(words) });

test("of two workers that add lines at one place, the second stops with a conflict and nothing is dropped", async () => {
  const { box, sh, tree, work, workers, snapshot } = await createRepository();
  const inserts = (line) => work(`printf 'first\\n${line}\\nlast\\n' > list.txt && ${COMMIT} ${line}`);
  const [one, two] = [await inserts("one"), await inserts("two")];
  expect(await workers("merge", one)).toMatchObject({ code: 0, stderr: "" });
  const before = await snapshot();
  expect(await workers("merge", two)).toMatchObject(refusal(/conflict with main in list\.txt/));
  expect(await snapshot()).toBe(before);
  expect([box.read("list.txt"), box.read(`${tree(two)}/list.txt`)]).toEqual([
    "first\none\nlast\n",
    "first\ntwo\nlast\n",
  ]);

  const resolve = `printf 'first\\none\\ntwo\\nlast\\n' > list.txt && ${COMMIT} both`;
  await sh(`git -c user.name=b -c user.email=b@example.com merge main || { ${resolve}; }`, tree(two));
  expect((await workers("merge", two)).code).toBe(0);
  expect(box.read("list.txt")).toBe("first\none\ntwo\nlast\n");
  expect((await workers("merge", two)).stdout).toMatch(/^Nothing to merge/);
});

test("verify sees the merged result, and a red or untrusted one changes nothing", async () => {
  const { box, sh, work, workers, snapshot } = await createRepository();
  const name = await work(adds("theirs"));
  await sh(`${adds("ours")}; echo draft >> list.txt`);
  box.write(".nbs/config.yaml", `verify: touch ${box.scratch}/ran\n`);
  const before = await snapshot();
  expect(await workers("merge", name)).toMatchObject(
    refusal(/Not merged: the verify command at .*config\.yaml:1 is ignored/),
  );
  expect(box.exists("../ran")).toBe(false);
  box.write(".nbs/config.yaml", "");
  await box.ok("nbs-config", ["set", "verify", "rm list.txt; echo broken >&2; exit 3"]);
  expect(await workers("merge", name)).toMatchObject(refusal(/verify failed.*\nbroken\n\(exit code 3\)/));
  expect(await snapshot()).toBe(before);

  const verify = "test -e ours && test -e theirs && ! grep draft list.txt";
  expect((await workers("merge", name, `--verify=${verify}`)).stdout).toContain(
    `Verified: ${verify}\nMerged nbs/${name} into main`,
  );
  expect(await sh("git log -1 --format=%an; git status --porcelain; cat theirs")).toBe("NBS\n M list.txt\nnew");
});

test("uncommitted work in the way, on either side, stops a merge", async () => {
  const { sh, tree, work, workers, snapshot } = await createRepository();
  const name = await work(`echo x >> list.txt; echo theirs > .env; git add -f .env; ${adds("new.txt")}`);
  await sh("git config merge.autoStash true");
  for (const [make, undo, words] of [
    ["echo mine >> list.txt", "git checkout list.txt", /in the way: list\.txt/],
    ["echo mine > new.txt", "rm new.txt", /in the way: new\.txt/],
    ["echo mine > .env", "rm .env", /\.env/],
    [`touch ${tree(name)}/left`, `rm ${tree(name)}/left`, /has uncommitted work: left/],
    ["git checkout -q --detach", "git checkout -q main", /on no branch/],
    [`cd ${tree(name)}; git checkout -q --detach; ${adds("more")}`, "true", /detached HEAD, with commits/],
  ]) {
    await sh(make);
    const before = await snapshot();
    expect(await workers("merge", name)).toMatchObject(refusal(words));
    expect(await snapshot()).toBe(before);
    await sh(undo);
  }
});

test("merges take turns, and one is tried again if the branch moved under it", async () => {
  const { box, sh, work, workers } = await createRepository();
  const names = [await work(adds("a")), await work(adds("b"))];
  const commitsOnce = `test -e ${box.dir}/c || (cd ${box.dir} && ${adds("c")})`;
  const verify = `set -e; mkdir ${box.scratch}/busy; ${commitsOnce}; echo ? >> ${box.scratch}/seen; rmdir ${box.scratch}/busy`;
  const results = await Promise.all(names.map((name) => workers("merge", name, `--verify=${verify}`)));
  expect(results).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(box.read("../seen")).toMatch(/^([ab])\n\1 c\na b c\n$/);
  expect(await sh("git status --porcelain; echo ?")).toBe("a b c");
});

test("a merge killed during verify ends it and changes nothing", async () => {
  const { box, sh, work, workers, quiet } = await createRepository();
  const name = await work(adds("a"));
  const merge = box.start("nbs-workers", ["merge", name, `--verify=touch ${box.scratch}/began; sleep 1000`]);
  await until(() => box.exists("../began"));
  merge.child.kill("SIGKILL");
  await quiet();
  expect(await sh("git status --porcelain; git log --format=%s")).toBe("start");
  expect((await workers("merge", name)).code).toBe(0);
  expect(await sh("git worktree list | wc -l")).toBe("2");
});

/** Stops git when it has written `a` and is about to write `z` into the user's checkout. */
async function heldInFastForward() {
  const project = await createRepository();
  const { box, sh, work } = project;
  const name = await work(`echo x >> list.txt; echo new > a; ${adds("z")}`);
  const hold = `if [ "$PWD" = ${box.dir} ]; then echo $PPID > ../git; until [ -e ../go ]; do sleep 0.05; done; fi`;
  chmodSync(box.write("../hold", `#!/bin/sh\n${hold}\nexec cat\n`), 0o755);
  await sh(`echo 'z filter=hold' > .git/info/attributes; git config filter.hold.smudge ${box.scratch}/hold`);
  const merge = box.start("nbs-workers", ["merge", name]);
  const gitPid = await project.pidIn("../git");
  merge.child.kill("SIGKILL");
  await merge.done;
  return { ...project, name, gitPid };
}

test("a fast-forward runs to its end when the merge is killed", async () => {
  const { box, sh, quiet } = await heldInFastForward();
  box.write("../go", "");
  await quiet();
  expect(await sh("git status --porcelain; git log -1 --format=%s")).toBe("Add z");
});

test("when git is killed half way, the next merge puts back what it wrote and spares later edits", async () => {
  const { box, sh, name, gitPid, workers, quiet } = await heldInFastForward();
  process.kill(gitPid, "SIGKILL");
  box.write("../go", "");
  await quiet();
  expect(await sh("git status --porcelain")).toBe(" M list.txt\n?? a");
  expect(await workers("merge", name)).toMatchObject(refusal(/index\.lock/));
  await sh("rm .git/index.lock; echo mine >> list.txt");
  expect(await workers("merge", name)).toMatchObject(refusal(/in the way: list\.txt\./));
  expect(await sh("git status --porcelain; tail -1 list.txt; git checkout -q list.txt")).toBe(" M list.txt\nmine");
  expect((await workers("merge", name)).code).toBe(0);
});
