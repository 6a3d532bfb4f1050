import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { gemini } from "../src/runtimes/gemini.ts";

function setUp() {
  const box = createSandbox("it's $HOME");
  const [user, own] = [`${box.home}/.gemini`, box.path("agent/gemini-home/.gemini")];
  const launch = (changes = {}) =>
    gemini.launch({
      systemPrompt: "Be brief.",
      mode: "yolo",
      conversation: { id: "id", resume: false },
      extraArgs: [],
      cwd: box.dir,
      trustFolders: false,
      env: { GEMINI_CLI_HOME: box.home },
      hook: ["hook"],
      folder: box.path("agent"),
      writeFile: (name, content) => box.write(`agent/${name}`, content),
      ...changes,
    });
  const settings = () => JSON.parse(box.read(`${own}/settings.json`));
  return { box, user, own, launch, settings };
}

test("a first login in the agent's terminal is kept for the user, and never replaces theirs", async () => {
  const { box, user, own, launch, settings } = setUp();
  await launch();
  const [{ command }] = settings().hooks.SessionEnd[0].hooks;
  expect(command).not.toContain("$HOME");
  for (const login of ["first", "second"]) {
    box.write(`${own}/oauth_creds.json`, login);
    await box.ok("bash", ["-c", command]);
  }
  box.write(`${own}/settings.json`, JSON.stringify({ security: { auth: { selectedType: "oauth-personal" } } }));

  await launch();
  expect([user, own].map((folder) => box.read(`${folder}/oauth_creds.json`))).toEqual(["first", "first"]);
  expect(settings().security.auth.selectedType).toBe("oauth-personal");
});

test("a project that names its own context files still gets both prompts", async () => {
  const { box, user, own, launch } = setUp();
  box.write(".gemini/settings.json", '{"context": {"fileName": "AGENTS.md"}}');
  box.write(`${user}/GEMINI.md`, "Own rule.");
  await launch();
  expect(box.read(`${own}/GEMINI.md`)).toContain("Own rule.\n\nBe brief.");
  expect(box.read(`${user}/GEMINI.md`)).toBe("Own rule.");
});

test("the user's policies hold beside a role's, and ~ is still their home", async () => {
  const { box, user, own, launch, settings } = setUp();
  box.write(`${user}/settings.json`, '{"context": {"includeDirectories": ["~/lib"]}}');
  await launch({ toolChoice: { deniedTools: ["WebFetch", "mcp__db"] } });
  expect(settings().context.includeDirectories).toEqual([`${box.home}/lib`]);
  expect(settings().policyPaths).toEqual([`${own}/policies`, box.path("agent/gemini-tools.toml")]);
  expect(box.read("agent/gemini-tools.toml").match(/(?<=toolName = ).*/g)).toEqual(['"web_fetch"', '"mcp_db_*"']);
});

test("limits that it cannot enforce are named", () => {
  expect(gemini.toolLimits({ tools: ["Read"], deniedTools: [] })).toEqual({ hasShell: false, gap: undefined });
  expect(gemini.toolLimits({ deniedTools: ["Bash(rm *)"] })).toEqual({
    hasShell: true,
    gap: "Bash(rm *): the whole tool is allowed",
  });
});

test.each([
  ["{", /Cannot read Gemini CLI's settings in .*settings\.json/],
  ['{"hooksConfig": {"enabled": false}}', /hooks are turned off/],
])("settings of %s are refused, and nothing is made", async (text, error) => {
  const { box, user, launch } = setUp();
  box.write(`${user}/settings.json`, text);
  await expect(launch()).rejects.toThrow(error);
  expect(box.exists("agent")).toBe(false);
});
