import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";

const FINISH = 'RUN<<nbs-workers finish "$NBS_HANDLE" completed>>';
const requestWith = (model, text) =>
  until(() => model.requests.find(({ body }) => JSON.stringify(body.system ?? "").includes(text))?.body);

test("a role's text, model and tools, and the language, are in Claude Code's request", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  box.write(".nbs/config.yaml", "language: Welsh\nmodel: opus\n");
  const path = box.write(
    ".nbs/roles/critic.md",
    "---\nname: critic\nmodel: haiku\ntools: read, Grep\n---\nYou weigh every $word.\n",
  );
  const { stdout, stderr } = await box.run("nbs-workers", ["spawn", "review", ".", "@critic Look at it."]);
  const name = stdout.trim();
  expect(stderr).toContain(`critic, from ${path}, which replaces the built-in role`);

  const request = await requestWith(model, "You weigh every $word.");
  expect(request.model).toContain("haiku");
  expect(request.tools.map((tool) => tool.name).sort()).toEqual(["DeferredToolPlaceholder", "Grep", "Read"]);
  expect([model.heard("in this language: Welsh"), model.heard("The task:\n\nLook at it.")]).toEqual([true, true]);
  // With no shell to run `finish` in, its last message is its report.
  await box.ok("nbs-workers", ["wait", name, "--timeout=90"]);
  expect(await box.ok("nbs-workers", ["results", name])).toBe("## Log\n\nScripted reply: done.");
});

test("the lead is told the roles, and the profile picks its model", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  box.write(
    `${box.home}/.claude/agents/diver.md`,
    "---\nname: diver\ndescription: Use when: things sink.\n---\nDive.\n",
  );
  box.start("nbs-claude", [], { env: { NBS_PROFILE: "budget", NBS_INITIAL_PROMPT: "hello" } });
  const request = await requestWith(model, "- diver: Use when: things sink.");
  expect([request.model, JSON.stringify(request.system)]).toEqual([
    expect.stringContaining("sonnet"),
    expect.stringContaining("- git-historian: Explains"),
  ]);
});

test("trust-folders passes the trust dialog, and in ask mode a command waits for a human", async () => {
  const box = createSandbox();
  await withClaude(box, { trusted: false });
  box.write(`${box.home}/.nbs/config.yaml`, "trust-folders: true\nmode: ask\n");
  box.write(".nbs/config.yaml", "mode: yolo\n");
  const { stdout, stderr } = await box.run("nbs-workers", ["spawn", "job", ".", `--role=builder`, FINISH]);
  const status = async () => (await box.json("nbs-workers", ["status", stdout.trim(), "--json"]))[0];
  expect(stderr).toContain("mode:      ask");
  expect(await until(async () => (await status()).blocked)).toContain("it asks to use Bash");

  const { session, state } = await status();
  expect(state).toBe("running");
  const human = box.terminal("nbs-ts", ["attach", session]);
  await human.shows(/❯.*Yes/);
  await human.pressInDialog("\r", /Scripted reply: done/);
  await until(async () => (await status()).state === "completed" && !(await status()).blocked);
});

test("a subagent file's disallowedTools and plan mode hold", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  box.write(
    ".claude/agents/safe.md",
    "---\nname: safe\ndisallowedTools: Write, bash\npermissionMode: plan\n---\nYou only look.\n",
  );
  const { stdout, stderr } = await box.run("nbs-workers", ["spawn", "job", ".", "@safe: look"]);
  const tools = (await requestWith(model, "You only look.")).tools.map((tool) => tool.name);
  expect(["Read", "Write", "Bash"].map((tool) => tools.includes(tool))).toEqual([true, false, false]);
  expect(stderr).toContain("mode:      ask");
  await box.ok("nbs-workers", ["wait", stdout.trim(), "--timeout=90"]);
});
