import { identify, isRunning } from "@nbs/core";
import { createSandbox, until, withGemini } from "@nbs/testkit";
import { expect, test, vi } from "vitest";

// Gemini CLI is slow to start, and some of these tests start it twice.
vi.setConfig({ testTimeout: 300_000 });

async function setUp(options = {}) {
  const box = createSandbox("project", { ordinaryUser: true });
  const model = await withGemini(box, options);
  const agent = (...args) => box.ok("nbs-agent", args);
  const start = (...args) => agent("start", "builder", "--runtime=gemini", ...args);
  const reaches = (state) => agent("wait", "builder", `--state=${state}`, "--timeout=120");
  const home = (name) => `${box.home}/.gemini/${name}`;
  return { box, model, agent, start, reaches, home };
}

/** The script for a call of another tool than the shell. Its input may hold a script in turn. */
const call = (tool, input) =>
  `RUN<<tool:${tool} ${JSON.stringify(input).replaceAll("<", "\\u003c").replaceAll(">", "\\u003e")}>>`;

test("the user's own settings, hooks and context stay in force, and their conversation outlives the agent", async () => {
  const { box, model, agent, start, reaches, home } = await setUp();
  const hooks = { BeforeAgent: [{ hooks: [{ type: "command", command: "touch hook-ran" }] }] };
  const settings = `\ufeff// mine\r\n${JSON.stringify({ ...JSON.parse(box.read(home("settings.json"))), hooks })}`;
  box.write(home("settings.json"), settings);
  box.write(home("GEMINI.md"), "Own rule. @./more/rules.md");
  box.write(home("more/rules.md"), "Imported rule.");
  box.write(".nbs/roles/coder.md", "---\ndescription: Codes\ntools: Bash, Read\n---\nTell @team of `make`.");
  box.write("team.md", "Not asked for.");
  await box.ok("git", ["init", "-q"]);
  // Gemini CLI then hides all variables but a few from hooks and tools.
  box.env.GITHUB_SHA = "0";

  await start("--role=coder", "--model=gemini-2.5-pro", "--prompt=- ask @team RUN<<echo I am $NBS_HANDLE>>");
  await until(() => model.heard("I am builder"));
  await reaches("idle");

  for (const text of ["Own rule.", "Imported rule.", "Tell @team of `make`.", "- ask \\@team"]) {
    expect(model.heard(text), text).toBe(true);
  }
  expect(model.heard("Not asked for.")).toBe(false);
  const { path, body } = model.requests.find((request) => request.body.tools);
  const tools = body.tools[0].functionDeclarations.map(({ name }) => name);
  expect(path).toContain("gemini-2.5-pro");
  expect(tools).toContain("read_file");
  expect(tools).not.toContain("write_file");
  expect(box.exists("hook-ran")).toBe(true);

  await agent("stop", "builder");
  await box.ok("rm", ["-r", ".nbs/agents/builder"]);
  expect(box.read(home("settings.json"))).toBe(settings);
  expect(await box.ok("grep", ["-rl", "I am builder", home("tmp")])).toContain("/chats/session-");
});

test("a message goes neither to a subagent nor to a gemini that the agent runs", async () => {
  const { box, model, agent, start } = await setUp();
  box.write("inner.sh", `GEMINI_API_KEY=made-up gemini --yolo -p 'HOLD<<inner>>'`);
  await start(`--prompt=${call("invoke_agent", { agent_name: "generalist", prompt: "RUN<<sh inner.sh>>" })}`);
  await model.held("inner");
  await agent("send", "builder", "for the agent alone");
  model.release("inner");

  await until(async () =>
    (await box.json("nbs-agent", ["log", "builder", "--json"])).some((e) => e.type === "receipt"),
  );
  await until(() => model.heard("for the agent alone"));
  const first = model.requests.find(({ body }) => JSON.stringify(body).includes("for the agent alone"));
  expect(JSON.stringify(first.body.contents.at(-1))).toMatch(/"name":"invoke_agent".*for the agent alone/);
});

test("a message that a failed request takes back out of the conversation stays queued", async () => {
  const { box, model, agent, start, reaches } = await setUp();
  await start();
  // The scripted model refuses every request that holds this.
  await agent("send", "builder", "RUN<<tool:none no-json>>");

  const tries = () => model.requests.filter(({ body }) => body.tools && JSON.stringify(body).includes("no-json"));
  for (const count of [1, 2, 3]) await until(() => tries().length >= count);
  await reaches("idle");
  expect(await box.json("nbs-agent", ["list", "--json"])).toMatchObject([{ state: "idle", queued: 1 }]);
});

test("a folder is trusted only by a human, for good, and then an edit can be approved", async () => {
  const { box, agent, reaches, home } = await setUp({ trusted: false });
  await box.run("nbs-agent", ["start", "builder", "--runtime=gemini", "--mode=ask"]);
  await reaches("blocked");
  expect(await box.json("nbs-agent", ["list", "--json"])).toMatchObject([{ reason: expect.stringContaining("trust") }]);

  const terminal = box.terminal("nbs-agent", ["attach", "builder"]);
  await terminal.shows("Trust folder");
  await terminal.pressInDialog("\r", /restarting|Type your message/);
  await reaches("idle");
  expect(JSON.parse(box.read(home("trustedFolders.json")))).toEqual({ [box.dir]: "TRUST_FOLDER" });

  const content = Array.from({ length: 40 }, (_, line) => `${line} ${"word ".repeat(line)}`).join("\n");
  await agent("send", "builder", call("write_file", { file_path: "long.txt", content }));
  const request = await until(async () => (await box.json("nbs-agent", ["approvals", "--json"]))[0]);
  expect(request).toMatchObject({ tool: "write_file", input: { filePath: box.path("long.txt") } });
  expect(box.exists("long.txt")).toBe(false);
  await agent("approve", request.id);
  await until(() => box.exists("long.txt"));
});

test("a message that an interrupt takes back out of the conversation comes along with the next", async () => {
  const { box, model, agent, start, reaches } = await setUp();
  await start();
  await agent("send", "builder", "The first. HOLD<<reply>>", "--wait");
  await model.held("reply");
  await agent("interrupt", "builder");
  expect(await box.json("nbs-agent", ["list", "--json"])).toMatchObject([{ state: "idle", queued: 0 }]);

  model.release("reply");
  await agent("send", "builder", "The second.", "--wait");
  await reaches("idle");
  const request = model.requests.find(({ body }) => body.tools && JSON.stringify(body).includes("The second."));
  expect(JSON.stringify(request.body).match(/The (first|second)\./g)).toEqual(["The first.", "The second."]);
});

test("a command in Gemini's own PTY does not outlive a stop", async () => {
  const { box, agent, start } = await setUp({ ptyShell: true });
  box.write("job.sh", "trap '' TERM HUP; echo $$ > pid; exec sleep 600\n");
  await start("--prompt=RUN<<setsid -w sh job.sh>>");
  const command = identify(await until(() => box.exists("pid") && Number(box.read("pid"))));
  expect(isRunning(command)).toBe(true);
  await agent("stop", "builder");
  expect(isRunning(command)).toBe(false);
});

test("a turn that ends while a human resizes the terminal does not hold up the next message", async () => {
  const { box, model, agent, start, reaches } = await setUp();
  await start();
  await agent("send", "builder", "The first. HOLD<<reply>>", "--wait");
  await model.held("reply");
  const human = box.terminal("nbs-agent", ["attach", "builder"], { columns: 80, rows: 24 });
  await human.shows("esc to cancel");

  // For as long as its width keeps changing, Gemini CLI drops all that it writes.
  let resizes = 0;
  const drag = setInterval(() => human.resize(90 + (++resizes % 20), 24), 40);
  try {
    await until(() => resizes > 10);
    model.release("reply");
    await reaches("idle");
  } finally {
    clearInterval(drag);
  }
  expect(await agent("send", "builder", "The second.", "--wait", "--timeout=60")).toMatch(/^\d+ delivered$/);
});
