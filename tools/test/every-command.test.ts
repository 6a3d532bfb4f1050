// The rules that all tools share, and that the pages which people and agents read agree with the tools.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { installRoot, listFolder, VERSION } from "@nbs/core";
import { createSandbox, Sandbox } from "@nbs/testkit";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commandsOf, helpRows, TOOLS } from "./help-pages.ts";
import { brokenLinks, codeSpans, commandLines, commandWords } from "./mentions.ts";

const box = new Sandbox();
afterAll(() => box.dispose());

const run = (path, flag) => box.run(path.split(" ")[0], [...path.split(" ").slice(1), flag]);

/** The result of `--help`, by `tool` and `tool command`. */
const help = new Map();
beforeAll(async () => {
  for (const tool of TOOLS) {
    help.set(tool, await run(tool, "--help"));
    const paths = commandsOf(help.get(tool).stdout).map((command) => `${tool} ${command}`);
    await Promise.all(paths.map(async (path) => help.set(path, await run(path, "--help"))));
  }
}, 120_000);

test.each(TOOLS)("%s and its commands have --help and --version, and refuse an unknown flag", async (tool) => {
  const paths = [...help.keys()].filter((path) => path.split(" ")[0] === tool);
  expect(paths.length > 1).toBe(!help.get(tool).stdout.includes("\nOptions:\n"));
  for (const path of paths) {
    const example = expect.stringMatching(new RegExp(`^Examples?:\n  .*${path}`, "m"));
    expect(help.get(path), path).toMatchObject({ code: 0, stderr: "", stdout: example });
    expect(help.get(path).stdout.match(/Exit codes:/g), path).toHaveLength(1);
    const [version, unknown] = await Promise.all([run(path, "--version"), run(path, "--no-such-flag")]);
    expect(version, path).toMatchObject({ code: 0, stderr: "", stdout: `${tool} ${VERSION}\n` });
    expect(unknown, path).toMatchObject({ code: 4, stdout: "", stderr: expect.stringContaining("--no-such-flag") });
  }
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
});

function fault([tool, ...words]) {
  if (!help.has(tool)) return `there is no ${tool}`;
  const hasCommand = commandsOf(help.get(tool).stdout).length > 0 && !words[0].startsWith("-");
  if (hasCommand && /^(help$|[<A-Z$.])/.test(words[0])) return undefined;
  const path = hasCommand ? `${tool} ${words[0]}` : tool;
  if (!help.has(path)) return `there is no ${path}`;
  const known = [...helpRows(help.get(path).stdout, "Options"), "--help", "--version", "--completions"];
  const unknown = words.map((word) => /^--[\w-]+/.exec(word)?.[0]).find((flag) => flag && !known.includes(flag));
  return unknown && `${path} has no ${unknown}`;
}

/** A tool's own page also names its commands without the tool. */
function wrongMentions(page, tool) {
  const short = codeSpans(page)
    .map((span) => [tool, ...commandWords(span)])
    .filter(([, command]) => help.has(`${tool} ${command}`));
  return [...commandLines(page), ...short].flatMap((words) => fault(words) ?? []);
}

function pagesIn(folder) {
  const path = join(installRoot(), folder);
  const names = existsSync(path) ? readdirSync(path, { recursive: true }) : [];
  return names.filter((name) => name.endsWith(".md")).map((name) => join(folder, name));
}

const DOCS = ["README.md", ...pagesIn("docs")];
const FOR_AGENTS = listFolder(join(installRoot(), "packages")).flatMap((name) =>
  ["roles", "commands"].flatMap((part) => pagesIn(join("packages", name, part))),
);

test.each([...DOCS, ...FOR_AGENTS])("the commands and flags in %s exist", (path) => {
  expect(wrongMentions(readFileSync(join(installRoot(), path), "utf8"), basename(path, ".md"))).toEqual([]);
});

test("the examples in help use commands and flags that exist", () => {
  const examples = [...help.values()].map(({ stdout }) => /^Examples?:\n((?: {2}.*\n)+)/m.exec(stdout)[1]);
  expect(wrongMentions(`\`\`\`\n${examples.join("")}\`\`\``)).toEqual([]);
});

test.each(DOCS)("the links in %s resolve", (path) => {
  expect(brokenLinks(join(installRoot(), path))).toEqual([]);
});

test("a wrong mention is found, however it is written", () => {
  const page = [
    "Use `nbs-bus chek`, `nbs-buss check` or `nbs-chat read <file>\n[--last=N \\| --first=N]`, then `ack <dir> --all`.",
    "```sh",
    'x=$(nbs-workers spawn a . "make --fine; true" \\\n  --fast) | grep --fine',
    "nbs-chat-init --name=a --quick # --fine",
    "nbs-claude --model=a -- --fine",
    "```",
    "    nbs-ts list --all",
  ].join("\n");
  expect(wrongMentions(page, "nbs-bus")).toEqual([
    "nbs-workers spawn has no --fast",
    "nbs-chat-init has no --quick",
    "nbs-ts list has no --all",
    "there is no nbs-bus chek",
    "there is no nbs-buss",
    "nbs-chat read has no --first",
    "nbs-bus ack has no --all",
  ]);
});

test("a broken link is found", () => {
  const site = createSandbox();
  site.write("b.md", "# The `end`, at last");
  const page = site.write("a.md", "# A\n[1](b.md#the-end-at-last) [2](#a) [3](c.md) [4](b.md#a) [5](#b) `[6](d.md)`");
  expect(brokenLinks(page)).toEqual(["c.md", "b.md#a", "#b"]);
});
