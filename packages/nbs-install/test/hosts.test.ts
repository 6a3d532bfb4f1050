import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { setBlock } from "../src/edits/block.ts";
import { mergeSettings } from "../src/edits/settings.ts";
import { ALLOWED_COMMANDS } from "../src/hosts/allowed.ts";
import { buildPayload, codexConfigs, detectHosts, HOSTS, isHostPath } from "../src/hosts/index.ts";
import { hasFittingMark, withMark } from "../src/plan/mark.ts";

const ALL = HOSTS.map(({ name }) => name);
const NOWHERE = { root: "/no-such-project", home: "/no-such-home", env: {} };
const placeOf = (box, env = {}) => ({ root: box.dir, home: box.home, env });
const build = (hosts, place = NOWHERE, more = {}) =>
  buildPayload({ hosts, scope: "local", profile: "inherit", ...more }, place);
const targetsOf = ({ files, blocks, settings }) => [...files, ...blocks, ...settings];
const frontMatter = (content) => parseYaml(/^---\n(.*?)\n---\n/s.exec(content)?.[1] ?? "");
const fieldsOf = ({ path, content }) => (path.endsWith(".toml") ? parseToml(content) : frontMatter(content));
const fileAt = ({ files }, ending) => files.find(({ path }) => path.endsWith(ending));

describe.each(["local", "global"])("the %s payload", (scope) => {
  test("has each path once, only paths that NBS may own, and nothing of this machine", async () => {
    const payload = await build(ALL, NOWHERE, { scope });
    const paths = targetsOf(payload).map(({ path }) => path);
    expect(new Set(paths).size).toBe(paths.length);
    const kinds = { file: payload.files, block: payload.blocks, settings: payload.settings };
    for (const [kind, targets] of Object.entries(kinds)) {
      for (const { path, ...rest } of targets) {
        expect(isHostPath(kind, path, scope, NOWHERE), path).toBe(true);
        expect(JSON.stringify(rest)).not.toMatch(/no-such-|\]\(\.\./);
        expect(JSON.stringify(rest)).not.toContain(installRoot());
      }
    }
    expect(await build(ALL.toReversed(), NOWHERE, { scope })).toEqual(payload);
  });

  test.each(ALL)("gives %s files that parse, one copy of each skill, and the block or a note", async (host) => {
    const { files, blocks, notes } = await build([host], NOWHERE, { scope });
    const skills = files.filter(({ path }) => path.endsWith("/SKILL.md"));
    expect(skills.map(({ path }) => basename(dirname(path)))).toEqual(["nbs-teams-chat", "nbs-bus", "nbs-workers"]);
    for (const skill of skills) {
      expect(fieldsOf(skill)).toEqual({
        name: basename(dirname(skill.path)),
        description: expect.stringMatching(/NBS/),
      });
      expect(skill.content).toMatch(/\n# .+\n\nIf NBS started you.*\| `nbs-/s);
    }
    for (const file of files.filter(({ path }) => path.includes("/agents/"))) {
      expect(fieldsOf(file).description).toMatch(/\w/);
    }
    const texts = [...blocks.map(({ body }) => body), ...files.map(({ content }) => content)];
    expect(texts.some((text) => text.includes("## NBS\n")) || notes.some((note) => note.includes("gets no"))).toBe(
      true,
    );
  });
});

test("a file's mark changes none of its fields, and fits only while the file is unchanged", async () => {
  for (const { path, content } of (await build(ALL)).files) {
    const marked = withMark(path, content);
    expect(fieldsOf({ path, content: marked }), path).toEqual(fieldsOf({ path, content }));
    expect(marked.split("\n").at(-2), path).toBe(content.split("\n").at(-2));
    const versions = [marked, marked.replaceAll("\n", "\r\n"), `${marked}Mine.\n`, content];
    expect(
      versions.map((text) => hasFittingMark(Buffer.from(text))),
      path,
    ).toEqual([true, true, false, false]);
  }
});

test.each([
  ["", ""],
  ["Ours.\n\n", ""],
  ["@docs/style.md\n\n", ""],
  ["", "\nOurs.\n"],
])("damage to a marker between %j and %j changes no other file's block", async (before, after) => {
  const box = createSandbox();
  const blocks = async () => (await build(["claude", "codex"], placeOf(box), { language: "de" })).blocks;
  const whole = before + setBlock("", (await blocks())[0].body).text + after;
  box.write("CLAUDE.md", whole);
  const { body } = (await blocks())[1];
  expect(body.includes("Also follow `CLAUDE.md`")).toBe(before + after !== "");
  for (const marker of [/<!-- nbs:end -->\n/, /<!-- nbs:begin v1 -->\n/]) {
    for (const rest of ["", "<!-- nbs:en -->\n", "<!-- nbs:end\n"]) {
      box.write("CLAUDE.md", whole.replace(marker, rest));
      expect((await blocks())[1].body, `${marker} ${rest}`).toBe(body);
    }
  }
});

test("hosts that read one file share it", async () => {
  const payload = await build(["codex", "gemini", "opencode", "cursor"]);
  expect(payload.files.filter(({ path }) => path.endsWith("nbs-bus/SKILL.md"))).toMatchObject([
    { path: "/no-such-project/.agents/skills/nbs-bus/SKILL.md", hosts: ["codex", "gemini", "opencode", "cursor"] },
  ]);
  expect(payload.blocks[0]).toMatchObject({
    path: "/no-such-project/AGENTS.md",
    hosts: ["codex", "opencode", "cursor"],
  });
  expect(fileAt(await build(["claude", "opencode"]), "nbs-bus/SKILL.md").hosts).toEqual(["claude", "opencode"]);
});

test("files that links make one are one target", async () => {
  const box = createSandbox();
  box.write("AGENTS.md", "Use tabs.\n");
  symlinkSync("AGENTS.md", box.path("CLAUDE.md"));
  box.mkdir(".claude");
  symlinkSync(box.mkdir(".agents/skills"), box.path(".claude/skills"));
  const { blocks, files } = await build(["claude", "codex"], placeOf(box));
  expect(blocks).toMatchObject([{ hosts: ["claude", "codex"] }]);
  expect(files.filter(({ path }) => path.endsWith("nbs-bus/SKILL.md"))).toMatchObject([{ hosts: ["claude", "codex"] }]);
});

test("the profile names a model only to Claude Code, and the language reaches every role and block", async () => {
  const payload = await build(ALL, NOWHERE, { profile: "budget", language: "de" });
  const critics = payload.files.filter(({ path }) => path.includes("/nbs-critic."));
  expect(critics.flatMap((file) => (fieldsOf(file).model ? [[file.hosts, fieldsOf(file).model]] : []))).toEqual([
    [["claude"], "sonnet"],
  ]);
  for (const { content, body } of [...critics, ...payload.blocks]) expect(content ?? body).toContain("language: de.");
  expect(fieldsOf(fileAt(await build(["claude"]), "nbs-critic.md"))).not.toHaveProperty("model");
});

test("a role that edits nothing has no editing tools, and the others keep theirs", async () => {
  const payload = await build(ALL);
  expect(fieldsOf(fileAt(payload, ".claude/agents/nbs-critic.md")).tools).toBe("Read, Grep, Glob, Bash");
  expect(fieldsOf(fileAt(payload, ".codex/agents/nbs-git-historian.toml")).sandbox_mode).toBe("read-only");
  expect(fieldsOf(fileAt(payload, ".opencode/agents/nbs-critic.md")).permission).toEqual({ edit: "deny" });
  expect(Object.keys(fieldsOf(fileAt(payload, ".claude/agents/nbs-builder.md")))).toEqual(["name", "description"]);
});

test("each command has its host's placeholder", async () => {
  const payload = await build(ALL);
  expect(fileAt(payload, ".claude/commands/nbs-spawn.md").content).toContain("$ARGUMENTS");
  expect(fieldsOf(fileAt(payload, ".gemini/commands/nbs-spawn.toml")).prompt).toContain("{{args}}");
  expect(fileAt(payload, ".qwen/commands/nbs-spawn.md").content).toContain("{{args}}");
});

test("a variable that moves a host's folder is followed", async () => {
  const env = { CLAUDE_CONFIG_DIR: "/a", CODEX_HOME: "/b", GEMINI_CLI_HOME: "/c", XDG_CONFIG_HOME: "/d" };
  const place = { ...NOWHERE, env };
  const payload = await build(ALL.slice(0, 4), place, { scope: "global" });
  expect(payload.blocks.map(({ path }) => path)).toEqual([
    "/a/CLAUDE.md",
    "/b/AGENTS.md",
    "/c/.gemini/GEMINI.md",
    "/d/opencode/AGENTS.md",
  ]);
  expect(fileAt(payload, "/c/.agents/skills/nbs-bus/SKILL.md").hosts).toEqual(["gemini"]);
  expect(codexConfigs(place)).toEqual(["/b/config.toml", "/no-such-project/.codex/config.toml"]);
  expect(isHostPath("block", "/no-such-home/.claude/CLAUDE.md", "global", place)).toBe(true);
});

test("a host is detected by its program or its own folder, and by nothing that others share", () => {
  const box = createSandbox();
  const place = placeOf(box, { PATH: box.path("bin") });
  for (const name of ["agent", "codex"]) chmodSync(box.write(`bin/${name}`, ""), 0o755);
  for (const name of [".agents", ".github", ".gemini/antigravity", ".qwen"]) {
    mkdirSync(join(box.home, name), { recursive: true });
  }
  expect(detectHosts(place)).toEqual(["codex", "antigravity", "qwen"]);
});

test.each([
  ["file", ".claude/commands/nbs-of-another-version.md", true],
  ["file", ".gemini/skills/nbs-old/notes/more.md", true],
  ["file", ".codex/rules/nbs.rules", true],
  ["file", ".claude/commands/deploy.md", false],
  ["file", ".claude/commands/nbsp.md", false],
  ["file", ".claude/skills/mine/nbs-notes.md", false],
  ["file", ".claude/skills/nbs-bus/../../../src/main.ts", false],
  ["file", ".claude/agents/nbs-critic.md.bak.1", false],
  ["file", ".claude/nbs-notes.md", false],
  ["file", "CLAUDE.md", false],
  ["block", "AGENTS.override.md", true],
  ["block", "README.md", false],
  ["settings", "opencode.jsonc", true],
  ["settings", "package.json", false],
])("a %s at %s may be NBS's: %s", (kind, path, may) => {
  expect(isHostPath(kind, `${NOWHERE.root}/${path}`, "local", NOWHERE)).toBe(may);
  expect(isHostPath(kind, `${NOWHERE.home}/${path}`, "local", NOWHERE)).toBe(false);
});

describe("Codex reads one instruction file", () => {
  const blocksIn = async (box) => (await build(["codex"], placeOf(box))).blocks.map(({ path }) => basename(path));

  test("so an override gets the block", async () => {
    const box = createSandbox();
    box.write("AGENTS.override.md", "Use tabs.\n");
    expect(await blocksIn(box)).toEqual(["AGENTS.override.md"]);
  });

  test("so a fallback of the user's is not hidden", async () => {
    const box = createSandbox();
    box.write(join(box.home, ".codex/config.toml"), 'project_doc_fallback_filenames = ["CLAUDE.md", "TEAM.md"]\n');
    box.write("TEAM.md", "Use tabs.\n");
    expect(await build(["codex"], placeOf(box))).toMatchObject({
      blocks: [],
      notes: [expect.stringMatching(/TEAM.md/)],
    });
    expect((await build(["cursor"], placeOf(box))).blocks[0].body).toContain("Also follow `TEAM.md`");
    box.write("CLAUDE.md", "Use tabs.\n");
    expect(await blocksIn(box)).toEqual(["CLAUDE.md"]);
  });
});

test.each([
  ["{}", { "bash*": ["allow", "ask"] }, 0],
  ['{"permission": {"bash": {"*": "allow",}}} // mine', { "bash*": ["allow"] }, 0],
  ['{"permission": {"*": "deny"}}', {}, 0],
  ['{"permission": {"bash": "deny"}}', {}, 0],
  ['{"permission": "ask"}', {}, 1],
])("OpenCode's rules fit the settings %s", async (text, expected, noteCount) => {
  const box = createSandbox();
  const path = box.write("opencode.jsonc", text);
  const { settings, notes } = await build(["opencode"], placeOf(box));
  expect(mergeSettings(text, undefined, settings[0].entries, box).text).toContain("$schema");
  const found = {};
  for (const { path, value } of settings[0].entries) {
    if (path[2]?.startsWith("nbs-bus check")) found[path[1]] = [...(found[path[1]] ?? []), value];
  }
  expect([settings[0].path, found, notes.length]).toEqual([path, expected, noteCount]);
});

test("each allowed command exists, is the start of no other, and is none that runs or removes anything", async () => {
  const box = createSandbox();
  const existing = [];
  for (const tool of new Set(ALLOWED_COMMANDS.map((command) => command.split(" ")[0]))) {
    const [, list] = (await box.ok(tool, ["--help"])).split("\nCommands:\n");
    existing.push(...(list ? [...list.matchAll(/^ {2}([a-z][\w-]*)/gm)].map(([, name]) => `${tool} ${name}`) : [tool]));
  }
  for (const command of ALLOWED_COMMANDS) {
    expect(existing.filter((other) => other.startsWith(command))).toEqual([command]);
  }
  const harmless = / (check|list|log|participants|publish|read|results|roles|search|send|status|wait)$|-query$/;
  expect(ALLOWED_COMMANDS.filter((command) => !harmless.test(command) || command.startsWith("nbs-ts"))).toEqual([]);
});

describe("docs/hosts.md", () => {
  const page = readFileSync(join(installRoot(), "docs/hosts.md"), "utf8");
  const rowsOf = (heading) =>
    page
      .split(/^#+ /m)
      .find((section) => section.startsWith(`${heading}\n`))
      .split("\n")
      .filter((line) => line.startsWith("| `"))
      .map((line) =>
        line
          .split("|")
          .slice(1, -1)
          .map((cell) => cell.trim().replaceAll("`", "")),
      );

  test.each([
    ["In a project", "local", (path) => relative(NOWHERE.root, path)],
    ["For a user", "global", (path) => `~/${relative(NOWHERE.home, path)}`],
  ])("gives the paths that are written: %s", async (heading, scope, short) => {
    const rows = [];
    for (const host of ALL) {
      const targets = targetsOf(await build([host], NOWHERE, { scope }));
      const paths = targets.map(({ path }) => short(path).replace(/\/nbs-.*/, "/"));
      rows.push([host, ...[...new Set(paths)].sort()]);
    }
    expect(rowsOf(heading).map(([host, ...cells]) => [host, ...cells.filter(Boolean).sort()])).toEqual(rows);
  });

  test("gives each host's basis and variable, and the allowed commands", () => {
    expect(rowsOf("Hosts")).toEqual(
      HOSTS.map((host) => [host.name, host.title, host.basis, host.movedBy?.variable ?? ""]),
    );
    const listed = rowsOf("Commands that run unasked").flatMap(([tool, names]) =>
      names.split(", ").map((name) => `${tool} ${name}`.trim()),
    );
    expect(listed).toEqual(ALLOWED_COMMANDS);
  });
});
