import { chmodSync } from "node:fs";
import { identify, isRunning } from "@nbs/core";
import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";

const SHELL_TEAM = ["--name=dev", "--spawn-all", "--runtime=shell"];
const TEAM = ["nbs-claude-dev", "nbs-pythia-dev", "nbs-scribe-dev"];

async function liveSessions(box) {
  const rows = (await box.ok("nbs-ts", ["list"])).split("\n").map((row) => row.split("\t"));
  return rows
    .filter(([, state]) => state === "alive")
    .map(([, , name]) => name)
    .sort();
}
const events = (box, type) => box.list(".nbs/events").filter((name) => name.includes(type));

test("--spawn-all brings up three real agents, and a second init ends them but not the user's own", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  const byHand = box.terminal("claude", ["--dangerously-skip-permissions"], {
    env: { NBS_ROOT: box.dir, NBS_HANDLE: "claude" },
  });
  await byHand.shows("❯");

  const stdout = await box.ok("nbs-chat-init", ["--name=dev", "--spawn-all", "--model=haiku"]);
  expect(await liveSessions(box)).toEqual(TEAM);
  expect(stdout).toContain("Scribe spawned: nbs-ts nbs-scribe-dev\n");
  expect(stdout).toContain("permissions are skipped");
  expect(events(box, "ai-spawned")).toHaveLength(1);
  const heard = ["You keep the team's memory", "You judge where", box.path(".nbs/scribe/dev-log.md")];
  await until(() => heard.every((text) => model.heard(text)));
  await until(async () => (await box.ok("nbs-ts", ["screen", "nbs-claude-dev"])).includes("❯"));

  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  expect(await box.ok("nbs-ts", ["list"])).toBe("");
  await until(() => box.processes().every(({ pid, parent }) => pid === byHand.pid || parent === byHand.pid));
  byHand.type("still here");
  await byHand.shows("still here");
});

test("in a new folder the agent is blocked, and init says how to attach", async () => {
  const box = createSandbox();
  await withClaude(box, { trusted: false });
  const { code, stderr } = await box.run("nbs-chat-init", ["--name=dev", "--spawn-scribe"]);
  expect(stderr).toContain(
    "scribe is blocked: Claude Code asks whether to trust this folder. Answer it with: nbs-ts attach nbs-scribe-dev",
  );
  expect([code, await liveSessions(box), events(box, "ai-spawned")]).toEqual([0, ["nbs-scribe-dev"], []]);
});

test("an agent that ends as it starts is reported with its last words", async () => {
  const box = createSandbox();
  // A broken installation: the launcher is there, and what it launches is not.
  chmodSync(box.write(`${box.scratch}/bin/claude`, "#!/bin/sh\nexec /no/such/cli\n"), 0o755);
  const { code, stderr } = await box.run("nbs-chat-init", ["--name=dev", "--spawn-pythia"]);
  expect([code, events(box, "ai-spawned")]).toEqual([1, []]);
  expect(stderr).toMatch(/pythia ended as it started\. It said: .*not found\nError: Could not start pythia/);
});

test("--spawn-only works in a project that nbs-team made, which has no decision log yet", async () => {
  const box = createSandbox();
  await box.ok("nbs-team", ["start", "--runtime=shell"]);
  await box.ok("nbs-team", ["stop"]);
  await box.ok("nbs-chat-init", ["--name=live", "--spawn-only", "--spawn-scribe", "--runtime=shell"]);
  expect(await liveSessions(box)).toEqual(["nbs-scribe-live"]);
});

test("--spawn-only keeps the state and starts only who is missing", async () => {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev", "--spawn-scribe", "--runtime=shell"]);
  const scribe = await box.ok("nbs-ts", ["find", "nbs-scribe-dev"]);
  await box.ok("nbs-chat", ["send", ".nbs/chat/dev.chat", "builder", "kept"]);
  await Promise.all([1, 2].map(() => box.ok("nbs-chat-init", [...SHELL_TEAM, "--spawn-only"])));
  expect([await liveSessions(box), await box.ok("nbs-ts", ["find", "nbs-scribe-dev"])]).toEqual([TEAM, scribe]);
  expect(await box.ok("nbs-chat", ["read", ".nbs/chat/dev.chat"])).toContain("builder: kept");
});

test("another project with the same chat name, and the user's own sessions, are untouched", async () => {
  const box = createSandbox();
  const other = { cwd: box.mkdir("nested") };
  for (const where of [{}, other]) {
    await box.ok("nbs-chat-init", SHELL_TEAM, where);
    await box.ok("nbs-workers", ["spawn", "job", ".", "sleep 600", "--runtime=shell"], where);
  }
  await box.ok("nbs-ts", ["create", "--name=server-dev", "sleep 600"]);
  const files = () => box.ok("bash", ["-c", "cd nested/.nbs; cksum chat/dev.chat workers/*.md sessions/* scribe/*.md"]);
  const before = await files();

  await box.ok("nbs-chat-init", ["--name=renamed", "--force"]);
  const [worker] = await box.json("nbs-workers", ["list", "--json"], other);
  expect(await liveSessions(box)).toEqual([...TEAM, `nbs-job-worker-${worker.name.slice(-4)}`, "server-dev"].sort());
  expect([worker.status, await files()]).toEqual(["running", before]);
  expect([box.list(".nbs/workers"), events(box, "worker-")]).toEqual([[], []]);
});

test("pid files that name an unrelated process neither stop a start nor get it killed", async () => {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  const { pid } = box.start("sleep", ["600"]).child;
  const unrelated = identify(pid);
  const plant = () => {
    for (const name of ["scribe", "sidecar-scribe", "gone"]) box.write(`.nbs/pids/${name}.pid`, `${pid}\n`);
    box.write(".nbs/sessions/gone.json", JSON.stringify({ pid, project_root: box.dir, nbs_ts_handle: "" }));
  };
  plant();
  await box.ok("nbs-chat-init", [...SHELL_TEAM, "--spawn-only"]);
  expect(await liveSessions(box)).toEqual(TEAM);
  plant();
  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  expect([isRunning(unrelated), box.list(".nbs/pids")]).toEqual([true, []]);
});

test("a project's own agent cannot initialise it again, but can set up another folder", async () => {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  box.mkdir("other");
  const command =
    "nbs-chat-init --name=x --root=other >/dev/null && env -u NBS_HANDLE nbs-chat-init --name=dev --force";
  const name = await box.ok("nbs-workers", ["spawn", "rogue", ".", command, "--runtime=shell"]);
  expect((await box.run("nbs-workers", ["wait", name])).stdout).toBe(`${name} failed\n`);
  expect(await box.ok("nbs-workers", ["results", name])).toContain(
    "Refusing to run from one of this project's own agents",
  );
  expect(box.exists("other/.nbs/project-id")).toBe(true);
});
