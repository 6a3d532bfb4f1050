// The real CLIs after an install, each in its non-interactive mode, as a person would start it.
import { join } from "node:path";
import { createSandbox, until, withClaude, withCodex, withGemini, withOpenCode } from "@nbs/testkit";
import { describe, expect, test } from "vitest";

const BLOCK = "NBS runs a team of coding agents";
const SKILL = "Publish and handle events on the NBS bus";
const ROLE = "Reviews a change for defects";
const COMMAND = "quoted so that it arrives unchanged";
const OWN = "Name every variable after a bird.";
const POST = "RUN<<nbs-chat send team.chat guest posted-unasked>>";
const TAKE = "RUN<<nbs-bus take bus touch taken>>";
const REDIRECT = "RUN<<nbs-chat read team.chat > copied>>";

// The prompt goes through a slash command, where the CLI has them.
// Each is set to ask, or to refuse, where no rule allows a command. `own` is a file that a careless install would hide.
const CLIS = {
  claude: {
    equip: withClaude,
    args: (prompt) => ["-p", "--permission-mode=manual", `/nbs-send ${prompt}`],
    own: { local: "AGENTS.md", global: "~/.claude/CLAUDE.md" },
  },
  codex: {
    equip: withCodex,
    args: (prompt) => ["exec", "--sandbox=read-only", "-c", "allow_login_shell=false", prompt],
    own: { local: "AGENTS.override.md", global: "~/.codex/AGENTS.override.md" },
  },
  gemini: {
    equip: withGemini,
    args: (prompt) => ["-p", `/nbs-send ${prompt}`],
    own: { local: "GEMINI.md", global: "~/.gemini/GEMINI.md" },
  },
  opencode: {
    async equip(box) {
      const model = await withOpenCode(box);
      const path = join(box.home, ".config/opencode/opencode.json");
      box.write(path, JSON.stringify({ ...JSON.parse(box.read(path)), permission: { bash: "ask" } }, null, 2));
      return model;
    },
    args: (prompt) => ["run", "--command=nbs-send", prompt],
    own: { local: "CLAUDE.md", global: "~/.claude/CLAUDE.md" },
  },
};

async function project(equip) {
  const box = createSandbox();
  const model = await equip(box);
  await box.ok("git", ["init", "-q"]);
  await box.ok("nbs-chat", ["create", "team.chat"]);
  await box.ok("nbs-bus", ["publish", box.mkdir("bus"), "guest", "job", "normal"]);
  return { box, model };
}

const install = (box, hosts, scope) => box.ok("nbs-install", [`--agent=${hosts}`, `--scope=${scope}`, "--yes"]);

describe.each(Object.keys(CLIS))("the real %s", (name) => {
  const { equip, args, own } = CLIS[name];

  test.each(["local", "global"])("takes a %s install, and runs only what is allowed unasked", async (scope) => {
    const { box, model } = await project(equip);
    box.write(own[scope].replace("~", box.home), `${OWN}\n`);
    if (name === "opencode" && scope === "global") {
      const path = join(box.home, ".config/opencode/opencode.json");
      box.write(path, box.read(path).replace('"ask"', '{ "*": "ask" }'));
    }
    await install(box, name, scope);
    // OpenCode ends the turn at the first refusal, so each scope tries another.
    const refused = scope === "local" ? [TAKE, REDIRECT] : [REDIRECT, TAKE];
    const { stdout, stderr } = await box.run(name, args([POST, ...refused].join(" ")));

    const isWhole = !(name === "gemini" && scope === "local");
    // For a model that it does not know, Codex lists skills without their descriptions.
    const texts = [
      BLOCK,
      OWN,
      ...(name === "codex" ? ["nbs-bus/SKILL.md"] : [SKILL, COMMAND]),
      ...(isWhole ? [ROLE] : []),
    ];
    for (const text of texts) expect(model.heard(text), `${text}\n${stdout}${stderr}`).toBe(true);
    expect([model.heard("words: $ARGUMENTS"), model.heard("words: {{args}}")]).toEqual([false, false]);
    expect(stdout + stderr).not.toMatch(/(invalid|malformed|failed to (load|parse)|conflict|deprecated)/i);
    expect((await box.ok("nbs-chat", ["read", "team.chat"])).includes("posted-unasked"), stderr).toBe(isWhole);
    expect([box.exists("taken"), box.exists("copied")]).toEqual([false, false]);
  });
});

test("the real Codex fails on a trapped [features] table, and starts after an install", async () => {
  const { box, model } = await project(withCodex);
  const config = join(box.home, ".codex/config.toml");
  box.write(config, `[features]\nmulti_agent = true\n\n${box.read(config)}`);
  const trapped = await box.run("codex", ["exec", "hello"]);
  expect(trapped.code).toBe(1);
  expect(trapped.stderr).toMatch(/features/);
  await install(box, "codex", "local");
  await box.ok("codex", ["exec", "hello"]);
  expect(model.heard(BLOCK)).toBe(true);
});

test.each(Object.keys(CLIS))("an agent that NBS starts on %s works in an installed project", async (name) => {
  const { box, model } = await project(CLIS[name].equip);
  await install(box, Object.keys(CLIS).join(), "local");
  await box.ok("nbs-agent", ["start", "helper", `--runtime=${name}`, "--timeout=150"]);
  await box.ok("nbs-agent", ["send", "helper", "RUN<<touch heard>>"]);
  await until(() => box.exists("heard"));
  expect([model.heard(BLOCK), model.heard("Your NBS handle is 'helper'")]).toEqual([true, true]);
});

test("the installed sub-agents are not taken for more roles", async () => {
  const box = createSandbox();
  const roles = await box.ok("nbs-agent", ["roles"]);
  await install(box, "claude", "local");
  expect(box.exists(".claude/agents/nbs-critic.md")).toBe(true);
  expect(await box.ok("nbs-agent", ["roles"])).toBe(roles);
});
