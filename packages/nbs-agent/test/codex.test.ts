// What is particular to Codex, on the real CLI.
import { createSandbox, type Sandbox, until, withCodex } from "@nbs/testkit";
import { expect, test } from "vitest";

const start = (box: Sandbox, handle: string, ...flags: string[]) =>
  box.run("nbs-agent", ["start", handle, "--runtime=codex", ...flags]);
const send = (box: Sandbox, handle: string, text: string) =>
  box.ok("nbs-agent", ["send", handle, text, "--from=human", "--wait", "--timeout=90"]);

async function untilState(box: Sandbox, handle: string, state: string, reason = "") {
  let agents: Record<string, unknown>[] = [];
  const isThere = async () => {
    agents = await box.json("nbs-agent", ["list", "--json"]);
    return agents.some((one) => one.handle === handle && one.state === state && `${one.reason}`.includes(reason));
  };
  await until(isThere, () => `${handle} is ${state}: ${JSON.stringify(agents)}`);
}

test("the user's own settings stay in force beside those of NBS, in a folder of any name", async () => {
  const box = createSandbox(`it's a "pro\\ject" $HOME.é`);
  await box.ok("git", ["init", "--quiet"]);
  const model = await withCodex(box, { trusted: false });
  const config = `${box.home}/.codex/config.toml`;
  box.write(
    config,
    `developer_instructions = "Mind the house style."
${box.read(config)}
[shell_environment_policy]
inherit = "core"
set = { MINE = "kept" }

[[hooks.UserPromptSubmit]]
hooks = [{ type = "command", command = "echo My own hook ran." }]
`,
  );
  box.write(`${box.home}/.bash_profile`, "PATH=/usr/bin:/bin\n");
  // More than one argument can hold.
  const role = "Be thorough. ".repeat(12_000).trim();
  box.write(`${box.home}/.nbs/roles/wordy.md`, `---\nname: wordy\ndescription: Says much\n---\n${role}\n`);
  box.env.NBS_TRUST_FOLDERS = "true";

  const script = 'RUN<<printf "%s\\n" "$MINE" "$NBS_HANDLE" "$NBS_ROOT" "$(command -v nbs-chat)" > seen>> HOLD<<ran>>';
  const started = await start(box, "builder", "--role=wordy", `--prompt=${script}`);
  expect(started).toMatchObject({ code: 0, stderr: expect.stringContaining("review of hooks is bypassed") });
  await model.held("ran");

  expect(box.read("seen").split("\n")).toEqual(["kept", "builder", box.dir, expect.stringMatching(/nbs-chat$/), ""]);
  for (const text of ["Mind the house style.", "My own hook ran.", role]) expect(model.heard(text)).toBe(true);
  expect(box.read(config)).not.toMatch(/trust|NBS_/);
});

test("in ask mode a human reviews the hooks once, for all agents", async () => {
  const box = createSandbox();
  const model = await withCodex(box);
  expect((await start(box, "builder", "--mode=ask")).stderr).not.toContain("bypassed");
  await untilState(box, "builder", "blocked", "review its hooks");

  const terminal = box.terminal("nbs-agent", ["attach", "builder"]);
  await terminal.shows("Hooks need review");
  await terminal.pressInDialog("2", /› 2\. Trust all/);
  await terminal.pressInDialog("\r", /Ask Codex/);
  await untilState(box, "builder", "idle");
  await box.ok("nbs-agent", ["stop", "builder"]);

  expect(await start(box, "tester", "--mode=ask")).toMatchObject({ code: 0 });
  await send(box, "tester", "The hooks work.");
  await until(() => model.heard("The hooks work."));
});

test("a role that may neither run commands nor edit changes nothing, even in yolo mode", async () => {
  const box = createSandbox();
  const model = await withCodex(box);
  box.write(".nbs/roles/reader.md", "---\nname: reader\ndescription: Reads\ntools: Read, Grep, Glob\n---\nRead.\n");
  await start(box, "reader", "--role=reader", "--prompt=RUN<<touch changed>> HOLD<<ran>>");
  await model.held("ran");
  expect(box.exists("changed")).toBe(false);
  const offered = JSON.stringify(model.requests.map(({ body }) => body.tools));
  expect(offered).toContain('"exec_command"');
  expect(offered).not.toMatch(/"(web_search|spawn_agent)"/);
});
