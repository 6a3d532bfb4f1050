import { cpSync, renameSync, rmSync } from "node:fs";
import { until, withClaude } from "@nbs/testkit";
import { findMentions, readMessages } from "nbs-chat";
import { expect, test } from "vitest";
import { rehearse, traced } from "../../../tools/torture/strace.ts";
import { createProject } from "./helpers.ts";

const SLEEPER = "echo $$ > pid; exec sleep 600";

async function createTeam(projectName?: string) {
  const project = createProject(projectName);
  const { box } = project;
  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  const chat = box.path(".nbs/chat/dev.chat");
  const spawn = (task, env = {}, runtime = "shell") =>
    box.ok("nbs-workers", ["spawn", "job", ".", task, `--runtime=${runtime}`], {
      env: { NBS_HANDLE: "builder", NBS_ROOT: box.dir, ...env },
    });
  const told = async () =>
    (await readMessages(chat)).filter(({ handle }) => handle === "nbs-workers").map(({ text }) => text);
  const toldOf = (count) => until(async () => (await told()).length >= count);
  return { ...project, chat, spawn, told, toldOf };
}

test.each([
  ["completed", "echo all is well", "all is well"],
  ["failed", "echo no luck; exit 3", "no luck"],
  ["escalated", 'nbs-workers finish "$NBS_HANDLE" escalated "which key?"', "which key?"],
  ["died", "kill -KILL $$", "nbs-workers status"],
])("the spawner is told once, unasked, of a worker that has %s", async (outcome, command, detail) => {
  const { box, spawn, workers, told, toldOf } = await createTeam();
  const name = await spawn(command);
  await toldOf(1);
  for (const verb of ["status", "dismiss", "status"]) await workers(verb, name);
  const [message, ...more] = await told();
  expect(more).toEqual([]);
  expect(message).toMatch(new RegExp(`^@builder Worker ${name} ${outcome}\\. `));
  expect(message).toContain(box.path(`.nbs/workers/${name}.md`));
  expect(message).toContain(detail);
});

test("each outcome quotes the start of its own report, and calls nobody else", async () => {
  const { spawn, workers, told } = await createTeam("@scope");
  const name = await spawn(SLEEPER);
  await workers("finish", name, "escalated", "Ask @tester! or @team");
  await workers("finish", name, "completed", `Done, @builder! ${"é".repeat(5000)}`);
  const [first, second] = await told();
  for (const text of [first, second]) expect([...findMentions(text)]).toEqual([["builder", "mention"]]);
  expect(first).toContain(`Task file: .nbs/workers/${name}.md\n\nAsk \uff20tester!`);
  expect(second).toMatch(/\n\nDone, .builder! é{400,500} \[\.\.\.\]$/);
});

test("nobody is told of a dismissal, or where there is no spawner in this project", async () => {
  const { box, spawn, workers, told } = await createTeam();
  await workers("dismiss", await spawn(SLEEPER));
  for (const env of [{ NBS_HANDLE: "" }, { NBS_HANDLE: "team" }, { NBS_ROOT: box.mkdir("../other") }]) {
    expect((await workers("wait", await spawn("true", env))).code).toBe(0);
  }
  expect(await told()).toEqual([]);
});

test("a chat that cannot be written fails no report, and the next look tells", async () => {
  const { box, chat, spawn, workers, told } = await createTeam();
  const name = await spawn(SLEEPER);
  renameSync(chat, box.path("aside"));
  box.write(chat, "no chat");
  const stderr = expect.stringContaining("builder has not been told");
  expect(await workers("finish", name, "completed")).toMatchObject({ code: 0, stderr });
  renameSync(box.path("aside"), chat);
  await workers("list");
  expect(await told()).toHaveLength(1);
});

test("a report that is killed at any of its renames is told exactly once", async () => {
  const { box, spawn, status, told } = await createTeam();
  const name = await spawn("true");
  await until(async () => (await told()).length === 1);
  // Once the record is closed and its lock has been had, nothing else writes.
  await box.ok("nbs-workers", ["finish", name, "completed"]);
  const folders = ["chat", "workers", "worker-state"];
  for (const folder of folders) cpSync(box.path(".nbs", folder), box.path("../saved", folder), { recursive: true });
  const finish = ["nbs-workers", "finish", name, "failed", "It broke after all."];
  const renames = (await rehearse(box, finish)).filter((call) => /^(rename|link)/.test(call.name));
  expect(renames.length).toBeGreaterThan(4);
  for (const call of renames) {
    for (const folder of folders) {
      rmSync(box.path(".nbs", folder), { recursive: true });
      cpSync(box.path("../saved", folder), box.path(".nbs", folder), { recursive: true });
    }
    expect((await traced(box, finish, ["-e", `inject=${call.name}:signal=KILL:when=${call.nth}`])).killed).toBe(true);
    const { state } = await status(name);
    expect(await told()).toHaveLength(state === "failed" ? 2 : 1);
  }
});

test("an agent that reports by editing its task file is told of when its turn ends", async () => {
  const { box, spawn, told, toldOf } = await createTeam();
  await withClaude(box);
  const edit = `sed -i 's/^State: running/State: completed/' ".nbs/workers/$NBS_HANDLE.md"`;
  const name = await spawn(`RUN<<${edit}>>`, {}, "claude");
  await toldOf(1);
  expect(await told()).toEqual([
    `@builder Worker ${name} completed. Task file: ${box.path(`.nbs/workers/${name}.md`)}`,
  ]);
});

test("a project with no chat gets one for the message", async () => {
  const { box, workers } = createProject();
  const name = await box.ok("nbs-workers", ["spawn", "job", ".", "true", "--runtime=shell"], {
    env: { NBS_HANDLE: "builder" },
  });
  await workers("wait", name);
  await workers("status", name);
  expect(await readMessages(box.path(".nbs/chat/live.chat"))).toMatchObject([{ handle: "nbs-workers" }]);
});
