import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installRoot, packageFile } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { DEFINITIONS, variableOf } from "../src/keys.ts";
import { showValue } from "../src/kinds.ts";
import { setUp } from "./support.ts";

function load(box, env = {}) {
  const script = `const { loadSettings } = require(${JSON.stringify(packageFile("nbs-config", "dist/index.js"))});
    loadSettings("."); console.log(JSON.stringify(loadSettings(".")))`;
  return box.run("node", ["-e", script], { env });
}

test("the library gives the defaults, and makes no file", async () => {
  const box = createSandbox();
  expect(JSON.parse((await load(box)).stdout)).toEqual({
    runtime: "claude",
    profile: "inherit",
    installScope: "local",
    mode: "yolo",
    theme: "dark",
    trustFolders: false,
    wakeLimit: 60,
    librarianInterval: 900,
    shepardInterval: 1200,
    fixupInterval: 3600,
    pythiaTrigger: true,
    restartDelay: 5,
    deathLimit: 5,
    team: {},
    runtimes: Object.fromEntries(
      ["claude", "codex", "gemini", "opencode", "shell"].map((name) => [name, { args: [] }]),
    ),
  });
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
});

test("the library splits commands, expands ~ and warns once", async () => {
  const { box } = setUp({ user: `runtimes:\n  claude:\n    command: ~/bin/wrap "a b" c\nmodle: x\n` });
  const { stdout, stderr } = await load(box, { NBS_RUNTIMES_CLAUDE_ARGS: "[--add-dir, ~/x]", NBS_TRUST_FOLDERS: "1" });
  expect(JSON.parse(stdout)).toMatchObject({
    trustFolders: true,
    runtimes: { claude: { command: [`${box.home}/bin/wrap`, "a b", "c"], args: ["--add-dir", `${box.home}/x`] } },
  });
  expect(stderr).toMatch(/^Warning: \S+config.yaml:4: unknown key "modle". Did you mean model\?\n$/);
});

test("each scope wins over those before it, and list says which", async () => {
  const { box, files, config } = setUp({
    global: "model: g\nlanguage: g\ntheme: light\nprofile: budget\nverify: g\n",
    user: "model: u\nlanguage: u\ntheme: high-contrast\nprofile: quality\n",
    project: "model: p\nlanguage: p\ntheme: no-colour\n",
    local: "model: l\nlanguage: l\ntheme:\n",
  });
  const env = { NBS_MODEL: "e", NBS_LANGUAGE: "" };
  const rows = await box.json("nbs-config", ["list", "--json"], { env, cwd: box.mkdir("deep/er") });
  expect(rows.slice(0, 8).map(({ key, value, scope, origin }) => [key, value, scope, origin])).toEqual([
    ["runtime", "claude", "default", null],
    ["model", "e", "environment", "NBS_MODEL"],
    ["profile", "quality", "user", `${files.user}:4`],
    ["mode", "yolo", "default", null],
    ["language", "l", "local", `${files.local}:2`],
    ["theme", "no-colour", "project", `${files.project}:3`],
    ["trust-folders", false, "default", null],
    ["verify", "g", "global", `${files.global}:5`],
  ]);
  expect((await config("list")).stdout).toMatch(new RegExp(`^profile +quality +user \\(${files.user}:4\\)$`, "m"));
});

test("argument lists merge by option, so each --add-dir survives", async () => {
  const { config } = setUp({
    user: "runtimes: {claude: {args: [--verbose, --add-dir, a]}}",
    local: "runtimes.claude.args: --add-dir b --verbose",
  });
  expect((await config("get runtimes.claude.args")).stdout).toBe("--verbose\n--add-dir\na\n--add-dir\nb\n");
});

test("the home folder's .nbs is only the user scope", async () => {
  const { box, config } = setUp({ user: "verify: make\n" });
  mkdirSync(join(box.home, ".nbs/workers"));
  const cwd = box.mkdir(join(box.home, "notes"));
  const [verify] = await box.json("nbs-config", ["get", "verify", "--json"], { cwd });
  expect(verify.sources.map(({ scope }) => scope)).toEqual(["user"]);
  expect((await config("set verify x", { cwd })).stdout).toContain("in user");
  expect(await config("set mode ask --scope=project", { cwd })).toMatchObject({
    code: 4,
    stderr: expect.stringContaining("no project scope"),
  });
});

test("the table of keys in the docs is the schema's", async () => {
  const needingTrust = ({ only, except, when }) => {
    if (when) return when.what;
    if (except) return `all but ${except.join(", ")}`;
    return only === undefined ? "any value" : `\`${only}\``;
  };
  const rows = DEFINITIONS.map(([key, { kind, help, guarded, default: usual }]) => [
    `\`${key}\``,
    help,
    kind.allowed.replace("[1m]", "\\[1m\\]"),
    showValue(usual ?? "") && `\`${showValue(usual)}\``,
    `\`${variableOf(key)}\``,
    guarded ? needingTrust(guarded) : "",
  ]);
  const head = [["Key", "Meaning", "Values", "Default", "Variable", "Needs trust"], Array(6).fill("---")];
  const table = [...head, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  const path = join(installRoot(), "docs/nbs-config.md");
  const page = readFileSync(path, "utf8");
  const old = /^\| Key .*\n(\|.*\n)+/m.exec(page)[0];
  const cells = (text) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---");
  // `vitest run --update` rewrites the page.
  await expect(cells(old) === cells(table) ? page : page.replace(old, () => table)).toMatchFileSnapshot(path);
});
