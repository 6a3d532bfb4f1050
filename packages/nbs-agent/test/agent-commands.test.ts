import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";

const CHAT = ".nbs/chat/live.chat";
const refusal = (code, text) => ({ code, stdout: "", stderr: expect.stringContaining(text) });

async function withShellAgent(handle = "builder") {
  const box = createSandbox("it's a $project");
  expect(await box.ok("nbs-agent", ["start", handle, "--runtime=shell"])).toBe(`${handle} working`);
  const agent = (...args) => box.run("nbs-agent", args);
  const row = async () => (await box.json("nbs-agent", ["list", "--json"])).find((found) => found.handle === handle);
  return { box, agent, row };
}

test("a handle has one live agent, however many starts race", async () => {
  const box = createSandbox();
  const starts = await Promise.all([1, 2, 3].map(() => box.run("nbs-agent", ["start", "builder", "--runtime=shell"])));
  expect(starts.map(({ code }) => code).sort()).toEqual([0, 1, 1]);
  expect(starts.find(({ code }) => code === 1).stderr).toContain("is already running");
  expect(await box.json("nbs-ts", ["list", "--json"])).toHaveLength(1);
});

test("bad input is refused before anything is made", async () => {
  const box = createSandbox();
  const start = (...args) => box.run("nbs-agent", ["start", ...args]);
  expect(await start("../x", "--runtime=shell")).toMatchObject(refusal(4, "unsafe characters"));
  expect(await start("team", "--runtime=shell")).toMatchObject(refusal(4, "NBS's own"));
  expect(await start("a", "--runtime=claud")).toMatchObject(refusal(4, "Did you mean 'claude'?"));
  expect(await start("a", "--runtime=shell", "--mode=careful")).toMatchObject(refusal(4, "Use yolo or ask"));
  expect(await start("a", "--runtime=shell", "--cwd=nowhere")).toMatchObject(refusal(1, "not found: nowhere"));
  expect(await start("a")).toMatchObject(refusal(1, "Required tool not found: claude"));
  expect(box.list(".")).toEqual([]);
});

test("every command names the nearest handle for an unknown one", async () => {
  const { box, agent } = await withShellAgent();
  for (const [command, ...rest] of [
    ["send", "hi"],
    ["stop"],
    ["interrupt"],
    ["attach"],
    ["log"],
    ["wait", "--state=idle"],
  ]) {
    expect(await agent(command, "bulder", ...rest)).toMatchObject(refusal(2, "Did you mean 'builder'?"));
  }
  expect(await box.ok("nbs-chat", ["count", CHAT])).toBe("0");
});

test("send posts the text as it is, and a timeout leaves it queued", async () => {
  const { box, agent, row } = await withShellAgent();
  expect(
    await box.run("nbs-agent", ["send", "builder", "-"], { input: "007\n- $x", env: { NBS_HANDLE: "owner" } }),
  ).toMatchObject({
    code: 0,
    stdout: "0 queued\n",
    stderr: expect.stringContaining("cannot deliver to the shell runtime"),
  });
  const late = await agent("send", "builder", "@builder! stop", "--from=other", "--wait", "--timeout=0.1");
  expect(late).toMatchObject({ code: 3, stdout: "1 queued\n" });
  expect(await agent("send", "builder", " ")).toMatchObject(refusal(4, "empty"));
  expect(await agent("send", "builder", "x", "--from=builder")).toMatchObject(refusal(4, "its own messages"));
  expect(await box.json("nbs-chat", ["read", CHAT, "--json"])).toMatchObject([
    { handle: "owner", text: "@builder 007\n- $x" },
    { handle: "other", text: "@builder! stop" },
  ]);
  expect(await row()).toMatchObject({ runtime: "shell", state: "working", queued: 2 });

  await agent("stop", "builder");
  expect(await row()).toMatchObject({ state: "dead", ending: "stopped", queued: 2 });
});

test("a death is published and notified once, and a new start clears it", async () => {
  const box = createSandbox();
  await box.ok("nbs-config", [
    "set",
    "notify",
    'echo "$NBS_NEED $NBS_AGENT [$NBS_HANDLE] $NBS_TEXT" >> told',
    "--scope=user",
  ]);
  await box.ok("nbs-agent", ["start", "builder", "--runtime=shell", "--prompt=setsid sleep 600 & read -r; exit 7"]);
  await box.ok("nbs-ts", ["send", "nbs-builder-live", "go"]);
  await until(() => box.exists("told") && box.read("told").endsWith("\n"));
  expect(box.read("told")).toBe("died builder [] builder died: it exited with code 7\n");
  const deaths = () => box.list(".nbs/events").filter((name) => name.includes("agent-died"));
  expect(deaths()).toHaveLength(1);
  expect(await box.run("nbs-agent", ["wait", "builder", "--state=idle"])).toMatchObject(refusal(1, "is dead"));

  await box.ok("nbs-agent", ["start", "builder", "--runtime=shell"]);
  expect(await box.ok("nbs-agent", ["stop", "builder"])).toBe("builder stopped");
  expect(await box.ok("nbs-agent", ["stop", "builder"])).toBe("builder was not running");
  await until(() => box.processes().length === 0);
  expect(deaths()).toEqual([]);
  expect(await box.json("nbs-agent", ["log", "builder", "--json"])).toMatchObject([
    { id: 0, state: "working" },
    { id: 1, state: "dead", ending: "died" },
    { id: 2, state: "working" },
    { id: 3, state: "dead", ending: "stopped" },
  ]);
  expect(box.read("told").split("\n")).toHaveLength(2);
});

test("a torn line in the history is skipped, and its id is not used again", async () => {
  const { box, agent } = await withShellAgent();
  box.write(".nbs/history/builder.jsonl", `${box.read(".nbs/history/builder.jsonl")}{"schema_version":1,"id":1,"ti`);
  await agent("stop", "builder");
  const { stdout, stderr } = await agent("log", "builder", "--json");
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).id),
  ).toEqual([0, 2]);
  expect(stderr).toContain("skipping damaged line 2");
});

test("wait gives the state, or exit 3", async () => {
  const { agent } = await withShellAgent();
  expect(await agent("wait", "builder", "--state=idle,working")).toMatchObject({ code: 0, stdout: "working\n" });
  expect(await agent("wait", "builder", "--state=idle", "--timeout=0")).toMatchObject(refusal(3, "is working"));
  expect(await agent("wait", "builder", "--state=asleep")).toMatchObject(refusal(4, "Invalid --state"));
  const waiting = agent("wait", "builder", "--state=dead");
  await agent("stop", "builder");
  expect(await waiting).toMatchObject({ code: 0, stdout: "dead\n" });
});

test("a CLI of the user's own runs by its command line, and its state is unknown", async () => {
  const box = createSandbox();
  box.write("mine.sh", 'printf "%s\\n" "$@" > draft; mv draft "words-$NBS_HANDLE"; exec sleep 600');
  box.write(
    `${box.home}/.nbs/config.yaml`,
    'runtimes:\n  mine:\n    command: [bash, mine.sh, --model, "{model}", "--say={prompt}"]\n',
  );
  const started = await box.run("nbs-agent", ["start", "one", "--runtime=mine", "--prompt=$(x) {model}"]);
  expect(started).toMatchObject({
    code: 0,
    stdout: "one unknown\n",
    stderr: expect.stringContaining("State: unknown"),
  });
  await box.ok("nbs-agent", ["start", "two", "--runtime=mine", "--model=big"]);
  await until(() => box.exists("words-one") && box.exists("words-two"));
  expect(box.read("words-one")).toBe("--say=Your NBS handle is 'one'. $(x) {model}\n");
  expect(box.read("words-two")).toBe("--model\nbig\n");
  expect(await box.ok("nbs-agent", ["list"])).toMatch(/^one +mine +unknown .* no hooks/);
});

test("a query about a dead agent is answered once, with its secrets masked", async () => {
  const { box, agent } = await withShellAgent();
  await agent("start", "other", "--runtime=shell");
  await agent("start", "gone", "--runtime=shell", "--prompt=echo API_TOKEN=abcdef123456 for @team");
  await agent("wait", "gone", "--state=dead");
  await box.ok("nbs-chat", ["send", CHAT, "owner", "@gone?"]);
  await box.ok("nbs-chat", ["send", CHAT, "owner", "@team?"]);
  const answers = async () =>
    (await box.json("nbs-chat", ["read", CHAT, "--json"])).filter(({ handle }) => handle === "sidecar");
  await until(async () => (await answers()).length >= 3);
  const texts = (await answers()).map(({ text }) => text).sort();
  expect(texts.map((text) => text.split("\n")[0])).toEqual(
    ["builder", "gone", "other"].map((name) => `session output for ${name}:`),
  );
  expect(texts[1]).toContain("gone is dead");
  expect(texts[1]).toContain("API_TOKEN=");
  expect(texts[1]).not.toMatch(/abcdef123456|@team/);
});

test("a project whose path holds a backslash has its roles found and its state cleared", async () => {
  const box = createSandbox("back\\slash [1]");
  box.write(".nbs/roles/deep/mine.md", "---\nname: mine\ndescription: Mine.\n---\nBe mine.\n");
  await box.ok("nbs-agent", ["start", "builder", "--runtime=shell", "--role=mine"]);
  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  expect([".nbs/agents", ".nbs/history", ".nbs/sessions"].flatMap((folder) => box.list(folder))).toEqual([]);
});

test("a handle keeps its last flags until it is removed", async () => {
  const { box, agent, row } = await withShellAgent();
  await agent("stop", "builder");
  await box.ok("nbs-agent", ["start", "builder", "--mode=ask"]);
  expect(await agent("remove", "builder")).toMatchObject(refusal(1, "is running"));
  await agent("stop", "builder");
  expect((await agent("start", "builder")).stderr).toContain("As last time: --runtime=shell --mode=ask");
  expect(await row()).toMatchObject({ runtime: "shell", mode: "ask" });

  await agent("stop", "builder");
  expect(await box.ok("nbs-agent", ["remove", "builder"])).toBe("builder removed");
  expect(await row()).toBeUndefined();
  expect(await agent("start", "builder")).toMatchObject(refusal(1, "Required tool not found: claude"));
});

test("a shell worker that fails has not died, and its name is not for another agent", async () => {
  const box = createSandbox();
  const name = await box.ok("nbs-workers", ["spawn", "job", ".", "exit 3", "--runtime=shell"]);
  await box.ok("nbs-agent", ["wait", name, "--state=dead"]);
  expect(await box.json("nbs-agent", ["list", "--json"])).toMatchObject([{ ending: "quit" }]);
  expect(await box.run("nbs-agent", ["start", name, "--runtime=shell"])).toMatchObject(refusal(4, "a worker's name"));
});
