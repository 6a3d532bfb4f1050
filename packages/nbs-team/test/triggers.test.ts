import { utimesSync } from "node:fs";
import { until, withClaude } from "@nbs/testkit";
import { writeRemoteNode } from "nbs-agent";
import { expect, test } from "vitest";
import { lastActivity } from "../src/watch/activity.ts";
import { CHAT, createTeam } from "./team.ts";

const ONLY_LIBRARIAN = "shepard-interval: off\nfixup-interval: 0\n";

async function decide(box, summary) {
  await box.ok("nbs-scribe-log", [".nbs/scribe/live-log.md", summary, "--participants=owner", "--rationale=Because"]);
}

async function withRacingWatchers(team) {
  await team.box.ok("nbs-chat-init", ["--name=live"]);
  team.box.write(".nbs/events/config.yaml", "pythia-interval: 1\n");
  const watchers = [1, 2, 3].map(() => team.box.start("nbs-team", ["watch"]));
  await until(() => watchers.every((watcher) => watcher.stdout() !== ""));
  return () => watchers.map((watcher) => watcher.stdout()).join("");
}

test("a checkpoint wakes pythia once, and not while the trigger is off", async () => {
  const team = createTeam("team:\n  pythia:\npythia-trigger: false\nlibrarian-interval: 0\n");
  const model = await withClaude(team.box);
  await withRacingWatchers(team);
  await team.ok("start");
  await decide(team.box, "Use tabs");
  await team.box.ok("nbs-agent", ["send", "pythia", "Are you there", "--from=owner", "--wait"]);
  expect(team.events("pythia-checkpoint")).toHaveLength(1);

  await team.box.ok("nbs-config", ["set", "pythia-trigger", "true", "--scope=local"]);
  await until(() => model.heard("makes 1 decision to assess"));
  await until(() => team.events("pythia-checkpoint").length === 0);
  expect((await team.chat()).filter(({ handle }) => handle === "nbs-team")).toHaveLength(1);
});

test("a one-shot worker comes only after something has happened, once, and is dismissed when it finishes", async () => {
  const team = createTeam(ONLY_LIBRARIAN);
  const { box } = team;
  const model = await withClaude(box);
  const said = await withRacingWatchers(team);
  const workers = () => box.list(".nbs/workers").filter((name) => name.endsWith(".md"));
  const lastRun = () => Number(box.read(".nbs/librarian-last-run"));
  await until(() => box.exists(".nbs/librarian-last-run"));
  expect(Date.now() / 1000 - lastRun()).toBeGreaterThanOrEqual(599);

  // Long overdue, but the chat holds only init's message.
  box.write(".nbs/librarian-last-run", "\ufeff1000\r\n");
  await box.ok("nbs-chat", ["send", CHAT, "librarian-0000", "What a one-shot says does not count"]);
  expect(await team.rows("team")).toMatchObject([{ watched: true }]);
  expect([workers(), lastRun(), model.requests]).toEqual([[], 1000, []]);

  await box.ok("nbs-chat", ["send", CHAT, "owner", "We are stuck on the parser"]);
  await until(() => model.heard("as the librarian"));
  const [name] = workers().map((file) => file.slice(0, -".md".length));
  expect(await team.agent(name)).toMatchObject({ role: "librarian" });
  await box.ok("nbs-agent", ["send", name, "RUN<<nbs-workers finish $NBS_HANDLE completed Nothing>>", "--from=owner"]);
  await until(() => said().includes(`Dismissed ${name} (completed)`));
  expect([workers().length, await team.agents(), box.exists(".nbs/shepard-last-run")]).toEqual([1, [], false]);
  expect(lastRun()).toBeGreaterThan(1000);
});

test("a message, a decision or a worker is activity, and what NBS and one-shots do is not", async () => {
  const { box } = createTeam();
  await box.ok("nbs-chat-init", ["--name=live"]);
  const activity = () => lastActivity(box.dir, (handle) => handle === "fixup-0000");
  for (const handle of ["sidecar", "nbs-team", "fixup-0000"]) await box.ok("nbs-chat", ["send", CHAT, handle, "hello"]);
  box.write(".nbs/workers/fixup-0000.md", "");
  expect(await activity()).toBe(0);

  utimesSync(box.write(".nbs/workers/job-0000.md", ""), 100, 100);
  expect(await activity()).toBe(100);
  await decide(box, "Use tabs");
  utimesSync(box.path(".nbs/scribe/live-log.md"), 200, 200);
  expect(await activity()).toBe(200);
  await box.ok("nbs-chat", ["send", CHAT, "owner", "hello"]);
  expect(await activity()).toBeGreaterThan(200);
});

test("what is said on another node is activity only where the lead is", async () => {
  const { box } = createTeam();
  await box.ok("nbs-chat-init", ["--name=live"]);
  await box.ok("nbs-chat", ["send", CHAT, "owner", "hello", "--key=relay:b:0:0123456789abcdef"]);
  expect(await lastActivity(box.dir, () => false)).toBe(0);
  await box.ok("nbs-agent", ["start", "claude", "--runtime=shell", "--prompt=sleep 600"]);
  expect(await lastActivity(box.dir, () => false)).toBeGreaterThan(0);
});

test("a node whose lead is elsewhere runs no librarian or shepard", async () => {
  const { box } = createTeam();
  await box.ok("nbs-chat-init", ["--name=live"]);
  const members = [{ handle: "claude", alive: true }];
  writeRemoteNode(box.dir, { name: "b", state: "reachable", members });
  box.start("nbs-team", ["watch"]);
  // Fixup's turn comes last.
  await until(() => box.exists(".nbs/fixup-last-run"));
  expect(box.list(".nbs").filter((name) => name.endsWith("-last-run"))).toEqual(["fixup-last-run"]);
});
