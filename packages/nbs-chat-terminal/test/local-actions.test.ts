import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { localTeam } from "./local-team.ts";

async function repository(box) {
  box.write("README.md", "A project.\n");
  await box.ok("bash", [
    "-c",
    "git init -q -b main && git add . && git -c user.name=owner -c user.email=owner@example.com commit -qm Start",
  ]);
}

test("a worker tells the user how it ended, and dismissing it keeps its work", async () => {
  const { box, source, follow } = await localTeam(repository);
  const { member, texts } = await follow();
  const task = "echo kept > work.txt; echo all done";
  const report = await source.act({ kind: "spawn", slug: "job", task, runtime: "shell", worktree: true });
  const [, name] = /^Spawned (job-\w+)\.\nWorktree: /.exec(report);
  await until(() => member(name)?.state === "completed" && texts().some((text) => text.startsWith("@owner ")));
  expect(await source.act({ kind: "results", name: `@${name}` })).toMatch(/^job-\w+: completed\n.*all done/s);
  expect(await source.act({ kind: "dismiss", name })).toContain("Kept worktree");
  expect(box.read(`.nbs/worktrees/${name}/work.txt`)).toBe("kept\n");
  await until(() => !member(name));
  await expect(source.act({ kind: "spawn", slug: "job", task, runtime: "shel" })).rejects.toThrow(
    "Did you mean 'shell'?",
  );
});

test("a story runs in a session of its own until it is aborted, and one that is refused says why", async () => {
  const { box, source } = await localTeam(repository);
  box.write(".nbs/workflows/slow.md", '---\nstages: [{"id": "wait", "run": "sleep 600"}]\n---\n');
  expect(await source.act({ kind: "stories" })).toBe("There are no stories yet.");
  await expect(source.act({ kind: "run-story", story: "one" })).rejects.toThrow(/request/);
  const story = { kind: "run-story", story: "one", request: "--add $HOME's flag" };
  await expect(source.act(story)).rejects.toThrow("nbs-config set verify");
  const first = box.start("nbs-pipeline", ["run", "--workflow=slow", "--", "one", story.request]);
  await until(() => first.stdout().includes("wait: "));
  await source.act({ kind: "abort-story", story: "one" });
  await first.done;
  expect(await source.act(story)).toContain("Story one is running");
  expect(await box.json("nbs-pipeline", ["status", "--json"])).toMatchObject([
    { running: true, request: story.request },
  ]);
  await expect(source.act(story)).rejects.toThrow("already running");
  expect(await source.act({ kind: "stories" })).toMatch(/^one +slow +wait +in_progress$/m);
  await source.act({ kind: "abort-story", story: "one" });
  expect(await source.act({ kind: "stories", story: "one" })).toMatch(/^Story one: aborted/);
});

test("restart, decisions and the doctor report in plain text", async () => {
  const { box, source, shellAgent, session } = await localTeam();
  await shellAgent("builder");
  const before = session("builder");
  expect(await source.act({ kind: "restart", handle: "@builder" })).toMatch(/^builder \w+/m);
  expect(session("builder")).not.toBe(before);
  await expect(source.act({ kind: "restart", handle: "--help" })).rejects.toThrow(/^no agent '--help'/);

  expect(await source.act({ kind: "decisions" })).toContain("No decisions");
  for (const summary of ["Use SQLite", "Drop Windows"]) {
    await box.ok("nbs-scribe-log", [
      ".nbs/scribe/live-log.md",
      summary,
      "--participants=owner",
      "--rationale=Less work",
    ]);
  }
  expect(await source.act({ kind: "decisions" })).toMatch(/^D-\d+ Drop Windows\n.*Use SQLite/s);
  expect(await source.act({ kind: "decisions", query: "sqlite" })).toMatch(
    /^D-\d+ Use SQLite\n.*decided · owner\n {2}Less work$/,
  );
  expect(await source.act({ kind: "doctor" })).toMatch(/^(No problems|\d+ problems?).*\.$/m);
});
