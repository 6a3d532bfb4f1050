import { until, withClaude } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { createRepository, killedAtSave } from "./pipeline.ts";

vi.setConfig({ testTimeout: 600_000 });

const FILES = {
  "package.json": JSON.stringify({ name: "sums", scripts: { test: "node sum.test.js" } }),
  "sum.js": "exports.add = (a, b) => a + b;\n",
  "sum.test.js": 'require("node:assert").equal(require("./sum.js").add(1, 2), 3);\n',
};

// What the model does in each stage. The builder mends its mistake only if its task holds the test's output.
const ACTS = `task="$NBS_ROOT/.nbs/workers/$NBS_HANDLE.md"
case $NBS_HANDLE in
  *-spec-*) echo spec >> "$TRACE"; report="## Acceptance criteria
- double(4) is 8" ;;
  *-qa-*) echo qa >> "$TRACE"; report=Accepted ;;
  *) echo execute >> "$TRACE"; report=Built
    if grep -q AssertionError "$task"; then sed -i 's/n \\* 3/n * 2/' sum.js; else
      echo 'exports.double = (n) => n * 3;' >> sum.js
      echo 'require("node:assert").equal(require("./sum.js").double(4), 8);' >> sum.test.js
    fi ;;
esac
nbs-workers finish "$NBS_HANDLE" completed "$report"
`;
const REQUEST = 'Add double(). RUN<<grep -rn double sum.js; sh "$OUTSIDE/acts.sh">>';

async function withFeature() {
  const repository = await createRepository(FILES);
  const model = await withClaude(repository.box);
  repository.box.write(`${repository.box.scratch}/acts.sh`, ACTS);
  return { ...repository, model };
}

async function expectGreenBranch({ box, git, trace }) {
  expect(trace()).toEqual(["spec", "execute", "execute", "qa"]);
  await git("clone", "-q", "--branch=nbs/double", ".", `${box.scratch}/clone`);
  await box.ok("node", ["sum.test.js"], { cwd: `${box.scratch}/clone` });
  expect(await git("show", "nbs/double:sum.js")).toContain("n * 2");
  expect([await git("status", "--porcelain"), box.read("sum.js")]).toEqual(["", FILES["sum.js"]]);
  await until(() => box.processes().length === 0);
}

test("Claude Code takes a repository through feature: verify fails, recovery mends it, the branch is green", async () => {
  const repository = await withFeature();
  const { code, stdout, stderr } = await repository.run("run", "double", REQUEST);
  expect(code, stdout + stderr).toBe(0);
  expect(stderr).toContain("Verify: npm test");
  expect(stdout).toMatch(/execute +done +2 attempts[\s\S]*Changed files: 2\n {2}sum.js\n {2}sum.test.js/);
  for (const text of ["Stack: Node.js", "double(4) is 8", "12 == 8"])
    expect(repository.model.heard(text), text).toBe(true);
  await expectGreenBranch(repository);
});

test("the same story, killed after each of its steps and before that is saved", async () => {
  const repository = await withFeature();
  const { box } = repository;
  let kills = 0;
  // A run's first save is of what it found, and its second that of the step which the last run was killed in.
  while ((await box.run("nbs-pipeline", ["run", "double", REQUEST], killedAtSave(box, 3))).signal) kills++;
  expect([repository.saved("double").state, kills]).toEqual(["complete", 17]);
  await expectGreenBranch(repository);
});

test("a builder that writes before it searches is sent back, and one that never reports is reminded", async () => {
  const { box, workflow, run, model } = await withFeature();
  const finish = "nbs-workers finish $NBS_HANDLE completed";
  workflow(
    "hasty",
    [{ id: "make", role: "builder", checks: "code", gate: "true" }],
    `## make\nRUN<<echo x > notes.md; ${finish}>>`,
  );
  expect((await run("run", "a", "--workflow=hasty", "--max-retries=0")).stdout).toContain("wrote before it searched");

  workflow("mute", [{ id: "make", role: "builder", gate: "true" }]);
  expect((await run("run", "b", "--workflow=mute", "--max-retries=0")).stdout).toContain("twice with no report");
  expect(model.heard("You have ended your turn without a report")).toBe(true);
  await until(() => box.processes().length === 0);
});

test("in a repository that is not trusted a story waits for a human, unless trust-folders is set", async () => {
  const { box, workflow, run } = await createRepository();
  await withClaude(box, { trusted: false });
  workflow(
    "one",
    [{ id: "make", role: "builder", gate: "true" }],
    "## make\nRUN<<nbs-workers finish $NBS_HANDLE completed>>",
  );
  const waiting = box.start("nbs-pipeline", ["run", "s", "--workflow=one"]);
  await until(() => waiting.stderr().includes("is blocked: Claude Code asks whether to trust this folder"));
  await box.ok("nbs-pipeline", ["abort", "s"]);
  await waiting.done;
  await box.ok("nbs-config", ["set", "trust-folders", "true", "--scope=user"]);
  expect((await run("run", "s")).code).toBe(0);
});
