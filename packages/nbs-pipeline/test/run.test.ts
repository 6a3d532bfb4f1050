import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createRepository, traced, untilFile } from "./pipeline.ts";

const refusal = (code, text) => ({ code, stdout: "", stderr: expect.stringContaining(text) });

test("stages run in order in a worktree, and end with a verified branch that can be merged", async () => {
  const { box, git, workflow, run, trace } = await createRepository();
  workflow("docs", [
    { id: "write", run: traced('cp "$NBS_REQUEST_FILE" page.txt'), produces: "page.txt" },
    { id: "count", run: traced("wc -c < page.txt > size"), gate: "test -s size" },
  ]);
  const request = "$(touch oops) 'quoted'";
  const verify = "--verify=test -f size && touch coverage";
  const { code, stdout, stderr } = await run("run", "DOC-1", request, "--workflow=docs", verify);
  expect([code, trace()]).toEqual([0, ["write", "count"]]);
  expect(stderr).toContain("count is gated by: test -s size");
  expect(stdout).toMatch(
    /Story DOC-1: complete\nBranch: nbs\/DOC-1\n[\s\S]*Time: \d+ s[\s\S]*Changed files: 2\n {2}page.txt\n {2}size/,
  );
  expect([await git("show", "nbs/DOC-1:page.txt"), box.exists("page.txt")]).toEqual([request, false]);

  expect((await run("run", "DOC-1")).stdout).toContain("complete");
  expect(await box.json("nbs-pipeline", ["status", "--json"])).toMatchObject([
    { id: "DOC-1", state: "complete", attempts: 2 },
  ]);
  expect(await box.ok("nbs-pipeline", ["list"])).toMatch(
    /workflow +docs +project +write > count[\s\S]*feature[\s\S]*story +DOC-1/,
  );
  expect(await box.ok("nbs-pipeline", ["merge", "DOC-1"])).toContain("DOC-1 merged into main");
  expect(await run("merge", "DOC-1")).toMatchObject(refusal(1, "already merged into main"));
  expect([box.read("page.txt"), box.exists(".nbs/worktrees/DOC-1"), trace()]).toEqual([
    request,
    false,
    ["write", "count"],
  ]);
});

test("a failure's output goes to the next attempt, and a rejection to the stage that it names", async () => {
  const { git, workflow, run, trace } = await createRepository();
  workflow("loop", [
    {
      id: "build",
      run: traced('cat "$NBS_FAILURE_FILE" >> heard'),
      gate: "grep -q GATE heard || { echo GATE-$((6 * 7)); false; }",
    },
    { id: "review", run: traced("grep -q REVIEW-9 heard || { echo REVIEW-$((3 * 3)); false; }"), "back-to": "build" },
  ]);
  expect((await run("run", "s", "--workflow=loop")).code).toBe(0);
  expect(trace()).toEqual(["build", "build", "review", "build", "review"]);
  expect(await git("show", "nbs/s:heard")).toMatch(/GATE-42[\s\S]*REVIEW-9/);
});

test("after its retries a story is blocked with nothing committed, and goes on when it is run again", async () => {
  const { box, git, workflow, run, trace, saved } = await createRepository();
  workflow("two", [
    { id: "first", run: traced() },
    { id: "second", run: traced("touch made"), gate: "verify" },
  ]);
  const blocked = await run("run", "s", "--workflow=two", "--max-retries=2", '--verify=test -e "$OUTSIDE/mended"');
  expect(blocked).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/is blocked.*after 2 retries.*nbs-pipeline run s/),
  });
  expect([saved("s").state, trace().join(" ")]).toEqual(["blocked", "first second second second"]);
  expect(await git("rev-parse", "nbs/s")).toBe(await git("rev-parse", "main"));
  expect(await run("merge", "s")).toMatchObject(refusal(1, "is blocked"));

  box.write(`${box.scratch}/mended`, "");
  expect((await run("run", "s")).code).toBe(0);
  expect(trace().slice(4)).toEqual(["second"]);
});

test("what a later stage breaks is never handed over as done", async () => {
  const { git, workflow, run } = await createRepository();
  workflow("spoil", [
    { id: "make", run: "echo good > result", gate: "verify" },
    { id: "spoil", run: "echo bad > result" },
  ]);
  expect((await run("run", "s", "--workflow=spoil", "--max-retries=0", "--verify=grep good result")).code).toBe(1);
  expect(await git("show", "nbs/s:result")).toBe("good");
});

test("findings name their rule, file and line, and go back to their stage", async () => {
  const { workflow, run } = await createRepository();
  const marker = ["TO", "DO"].join("");
  workflow("plan", [
    { id: "spec", run: "printf '## Plan\\n- Add a workaround\\n' > spec.md", produces: "spec.md", checks: "plan" },
  ]);
  workflow("code", [{ id: "make", run: `printf 'a()\\n// ${marker}: finish\\n' > a.js`, checks: "code" }]);
  expect((await run("run", "p", "--workflow=plan", "--max-retries=0")).stdout).toMatch(
    /spec: failed[\s\S]*spec\.md:2.*ule 8|ule 8.*spec\.md:2/,
  );
  const { stdout } = await run("run", "c", "--workflow=code", "--max-retries=0");
  expect(stdout).toMatch(/a\.js:2.*ule 2|ule 2.*a\.js:2/);
  expect(stdout).toMatch(/ule 3/);
});

test("a missing product and a stage out of time are failures, and leave nothing running", async () => {
  const { box, workflow, run } = await createRepository();
  workflow("empty", [{ id: "a", run: "true", produces: "out/file" }]);
  workflow("slow", [{ id: "a", run: "sleep 600", timeout: "1s" }]);
  expect((await run("run", "e", "--workflow=empty", "--max-retries=0")).stdout).toContain("out/file was not produced");
  expect((await run("run", "s", "--workflow=slow", "--max-retries=0")).stdout).toContain("time limit of 1 s");
  await until(() => box.processes().length === 0);
});

test("two runs of a story exclude each other, and a killed run's worker is adopted", async () => {
  const { box, workflow, run, trace, saved } = await createRepository();
  workflow("wait", [{ id: "a", run: traced(untilFile("go")) }]);
  const first = box.start("nbs-pipeline", ["run", "s", "--workflow=wait"]);
  await until(() => trace().length === 1 && saved("s").attempt?.worker);
  expect(await run("run", "s")).toMatchObject(refusal(1, "already running"));
  first.child.kill("SIGKILL");
  await first.done;
  expect((await run("status", "s")).stdout).toContain("not running");

  const second = box.start("nbs-pipeline", ["run", "s"]);
  await until(() => second.stdout().includes("attempt 1 goes on"));
  box.write(`${box.scratch}/go`, "");
  expect([(await second.done).code, trace()]).toEqual([0, ["a"]]);
});

test.each([
  ["a worker", { run: traced(untilFile("go")) }],
  ["a gate", { run: "true", gate: traced(untilFile("go")) }],
])("abort ends %s, and a later run goes on", async (_, stage) => {
  const { box, workflow, run, trace, saved } = await createRepository();
  workflow("wait", [{ id: "a", ...stage }]);
  const running = box.start("nbs-pipeline", ["run", "s", "--workflow=wait"]);
  await until(() => trace().length === 1);
  expect(await box.ok("nbs-pipeline", ["abort", "s"])).toBe("s aborted");
  expect([(await running.done).code, saved("s").state]).toEqual([1, "aborted"]);
  await until(() => box.processes().length === 0);
  box.write(`${box.scratch}/go`, "");
  expect((await run("run", "s")).code).toBe(0);
});

test("stopping the team blocks the story, and starts no further attempt", async () => {
  const { box, workflow, trace, saved } = await createRepository();
  workflow("wait", [{ id: "a", run: traced("sleep 600") }]);
  const running = box.start("nbs-pipeline", ["run", "s", "--workflow=wait"]);
  await until(() => trace().length === 1 && saved("s").attempt?.worker);
  await box.ok("nbs-team", ["stop"]);
  expect(await running.done).toMatchObject({ code: 1, stderr: expect.stringContaining("was stopped") });
  expect(trace()).toEqual(["a"]);
});

test("bad input is refused before anything is made or run", async () => {
  const { box, workflow, run, trace } = await createRepository();
  workflow("feature", [{ id: "a", run: traced() }]);
  workflow("typo", [{ id: "a", run: "true", gaet: "false" }]);
  expect(await run("run", "s", "Add it")).toMatchObject(refusal(1, "no verify command was given or detected"));
  expect(await run("run", "s", "Add it", "--verify=true", "--runtime=shell")).toMatchObject(refusal(4, "cannot play"));
  expect(await run("run", "s")).toMatchObject(refusal(4, "needs a request"));
  expect(await run("run", "../s", "x")).toMatchObject(refusal(4, "invalid story id"));
  expect(await run("run", "s", "--workflow=featur")).toMatchObject(refusal(2, "Did you mean 'feature'?"));
  expect(await run("run", "s", "--workflow=typo")).toMatchObject(
    refusal(4, "stage 1: unknown key 'gaet'. Did you mean 'gate'?"),
  );
  expect(await run("run", "s", "x", "--max-retries=-1")).toMatchObject(refusal(4, "--max-retries"));
  for (const command of ["status", "abort", "merge"])
    expect(await run(command, "s")).toMatchObject(refusal(2, "no story 's'"));
  expect([box.list(".nbs"), trace()]).toEqual([["workflows"], []]);
});

test("a story's file from another project runs nothing", async () => {
  const { box, workflow, run, trace, saved } = await createRepository();
  workflow("red", [{ id: "a", run: traced("false") }]);
  await run("run", "s", "--workflow=red", "--max-retries=0");
  box.write(".nbs/pipeline/s.json", JSON.stringify({ ...saved("s"), root: "/elsewhere" }));
  expect([await run("run", "s"), trace()]).toMatchObject([refusal(1, "of the project in /elsewhere"), ["a"]]);
});

test("a story with unmerged work outlives a new init, and only a discard removes it", async () => {
  const { box, git, workflow, run, trace, saved } = await createRepository();
  workflow("wait", [{ id: "a", run: `touch draft; ${traced(untilFile("go"))}` }]);
  const running = box.start("nbs-pipeline", ["run", "s", "--workflow=wait"]);
  await until(() => trace().length === 1 && saved("s").attempt?.worker);
  running.child.kill("SIGKILL");
  await running.done;
  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  box.write(`${box.scratch}/go`, "");
  expect([(await run("run", "s")).code, trace()]).toEqual([0, ["a", "a"]]);

  expect(await box.ok("nbs-pipeline", ["abort", "s", "--discard"])).toMatch(/^s discarded\nRemoved worktree: .*\n +\S/);
  expect([await git("branch", "--list", "nbs/*"), (await run("status", "s")).code]).toEqual(["", 2]);
});
