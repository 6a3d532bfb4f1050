import { rmSync } from "node:fs";
import { until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createProject } from "./helpers.ts";

const SLEEPER = "echo started in $PWD; echo $$ > pid; exec sleep 600";
const UUID = "0b7f3a52-6c1d-4e8a-9f20-5d4c3b2a1908";
const PATIENCE_MS = 180_000;

function writeOldRecord(box, fields = {}) {
  const usual = { session_id: UUID, project_root: box.dir, nbs_ts_handle: "", model: "", pid: process.pid };
  box.write(".nbs/sessions/old.json", JSON.stringify({ ...usual, started: "2026-05-04T08:15:00Z", ...fields }));
}

test("a worker keeps its name, folder, log and spawner; being replaced is no death, and each death is told once", async () => {
  const { box, workers, status, pidIn, pending, published } = createProject();
  box.mkdir("sub");
  const spawn = ["spawn", "job", "sub", SLEEPER, "--runtime=shell", "--root=."];
  const name = await box.ok("nbs-workers", spawn, { env: { NBS_HANDLE: "lead" } });
  const takePid = async () => {
    const pid = await pidIn("sub/pid");
    rmSync(box.path("sub/pid"));
    return pid;
  };
  await takePid();
  const old = (await status(name)).session;

  const replaced = await workers("continue", name);
  const { session } = await status(name);
  expect(replaced.stdout).toContain(`  Session: ${old}\n  Killing old nbs-ts session...\n`);
  expect(replaced.stdout).toContain(`  Continued successfully in nbs-ts session: ${session}\n`);
  expect(await box.ok("nbs-ts", ["list"])).toContain(`nbs-job-worker-${name.slice(-4)}`);
  expect(published("worker-died")).toEqual([]);

  for (const deaths of [1, 2]) {
    process.kill(await takePid(), "SIGKILL");
    expect((await workers("wait", name)).stdout).toBe(`${name} died\n`);
    await until(() => pending("worker-died").length > 0);
    expect((await workers("continue", name)).stdout).not.toContain("Killing");
    expect(await status(name)).toMatchObject({ status: "running", alive: true });
    expect([pending("worker-died").length, published("worker-died").length]).toEqual([0, deaths]);
  }
  await until(() => box.read(`.nbs/workers/${name}.log`).split(`started in ${box.path("sub")}\r`).length === 5);
  const chat = await box.ok("nbs-chat", ["read", ".nbs/chat/live.chat"]);
  expect(chat.split(`@lead Worker ${name} died`)).toHaveLength(3);
  expect(published("worker-continued")).toHaveLength(3);
}, 300_000);

test("a failed command is run again; a completed or dismissed one is not", async () => {
  const { box, spawn, workers, pending, published } = createProject();
  const name = await spawn("test -e fixed");
  expect((await workers("wait", name)).stdout).toBe(`${name} failed\n`);
  box.write("fixed", "");
  expect((await workers("continue", name)).code).toBe(0);
  expect((await workers("wait", name)).stdout).toBe(`${name} completed\n`);
  expect([pending("worker-failed").length, published("worker-completed").length]).toEqual([0, 1]);
  expect(await workers("continue", name)).toMatchObject({ code: 1, stderr: expect.stringContaining("has completed") });
  await workers("dismiss", name);
  expect(await workers("continue", name)).toMatchObject({ code: 2, stderr: expect.stringContaining("dismissed") });
}, 300_000);

test("Claude Code goes on with its task in its own conversation, or starts on it afresh if that is gone", async () => {
  const { box, workers, status, published } = createProject();
  const model = await withClaude(box);
  const name = await box.ok("nbs-workers", ["spawn", "sum", ".", "RUN<<echo sum-$((6 * 7))>>", "--model=haiku"]);
  const lastTurn = () => JSON.stringify(model.requests.findLast(({ body }) => body.tools?.length > 0)?.body);
  const rests = async (text) => {
    await until(() => model.heard(text), undefined, PATIENCE_MS);
    await box.ok("nbs-agent", ["wait", name, "--state=idle", "--timeout=180"]);
  };
  await rests("sum-42");
  const transcript = () => JSON.parse(box.read(`.nbs/sessions/${name}.json`)).transcript;
  await until(() => box.exists(transcript()) && box.read(transcript()).includes("sum-42"));
  const [{ session_id }] = await box.json("nbs-workers", ["session", name, "--json"]);

  expect((await workers("continue", name, "--model=opus[1m]")).stdout).toContain(
    `  Spawning: NBS_HANDLE=${name} NBS_MODEL=opus[1m] nbs-claude --continue=${session_id} --dangerously-skip-permissions\n`,
  );
  await rests("is still open");
  expect(lastTurn()).toMatch(/"model":"[^"]*opus.*sum-42.*is still open/);

  await box.ok("nbs-agent", ["stop", name]);
  rmSync(transcript());
  model.requests.length = 0;
  const fresh = await workers("continue", name);
  expect(fresh.stderr).toContain("Started fresh: claude has no record of its conversation");
  expect(fresh.stdout).toContain("NBS_MODEL=opus[1m] nbs-claude --dangerously");
  await rests("sum-42");
  expect(lastTurn()).toContain("You are a worker with one task");
  expect(lastTurn()).not.toContain("is still open");
  expect(await status(name)).toMatchObject({ status: "running", idle: true });
  expect(published("worker-continued")).toHaveLength(2);
}, 600_000);

test("a record of an earlier implementation is tried, in ask mode with permissions on, and falls back to a fresh start", async () => {
  const { box, workers } = createProject();
  await withClaude(box);
  writeOldRecord(box);
  const { code, stdout, stderr } = await box.run("nbs-workers", ["continue", "old"], { env: { NBS_MODE: "ask" } });
  expect([code, stderr]).toEqual([0, expect.stringContaining("Started fresh: claude would not resume")]);
  expect(stdout).toContain(`Continuing agent 'old':\n  Session ID: ${UUID}\n  Model: <default>\n`);
  expect(stdout).toContain("  Spawning: NBS_HANDLE=old nbs-claude\n");
  expect((await workers("session", "old")).stdout).toMatch(/ {2}Status: ALIVE\n {2}Session: ALIVE\n$/);
}, 600_000);

test("session shows a record as it stands, and does not take a live pid for the agent's", async () => {
  const { box, workers } = createProject();
  writeOldRecord(box, { nbs_ts_handle: "0badf00d", model: "a\\b" });
  expect((await workers("session", "old")).stdout).toBe(`Session metadata for 'old':
  File: ${box.path(".nbs/sessions/old.json")}
  Session ID: ${UUID}
  Model: a\\b
  Started: 2026-05-04T08:15:00Z
  Session: 0badf00d
  Project: ${box.dir}
  PID: ${process.pid}
  Status: DEAD (PID ${process.pid} not running)
  Session: NOT FOUND
`);
  box.write(".nbs/sessions/old.json", "{}");
  expect((await workers("session", "old")).stdout).toMatch(/ID: <missing>.*<default>.*<unknown>\n {2}Status: UNKNOWN/s);
});

test.each([
  [["session", "../old"], {}, 4, "handle contains unsafe characters"],
  [["session", "odd"], {}, 2, "No session metadata for handle 'odd'"],
  [["continue", "old", "--model=a;b"], {}, 4, "model name contains unsafe characters"],
  [["continue", "old"], { model: "$(id)" }, 4, "model name contains unsafe characters"],
  [["continue", "old"], { nbs_ts_handle: undefined }, 1, "missing 'nbs_ts_handle' in session metadata"],
  [["continue", "old"], { session_id: "--help" }, 1, "Invalid session ID in metadata"],
  [["continue", "old"], { project_root: "/elsewhere" }, 1, "belongs to the project in /elsewhere"],
])("%j with %j is refused", async (args, fields, code, cause) => {
  const { box, workers } = createProject();
  writeOldRecord(box, fields);
  expect(await workers(...args)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(cause) });
});
