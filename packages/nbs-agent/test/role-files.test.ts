import { symlinkSync } from "node:fs";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { splitFrontMatter } from "../src/roles/front-matter.ts";
import { readRole } from "../src/roles/role.ts";

const BUILT_IN = [
  "builder",
  "critic",
  "fixup",
  "git-historian",
  "lead",
  "librarian",
  "planner",
  "pythia",
  "scribe",
  "shepard",
  "tester",
];
const file = (matter, body = "You work.") => `---\n${matter}\n---\n\n${body}\n`;
const read = (content, name = "role.md") => readRole(createSandbox().write(name, content));
const DIALOGUE =
  'Use for releases. Examples:\n\n<example>\nContext: A tag is due\nuser: "Ship?"\nname: not a field\n</example>';

test.each([
  ["tools:\n  - Read\n  - Edit", { tools: ["Read", "Edit"] }],
  ["tools:\n\t- Read\n\t- Edit", { tools: ["Read", "Edit"] }],
  [
    "tools: Read,Grep , Bash(git log:*, git show:*), mcp__a__b",
    { tools: ["Read", "Grep", "Bash(git log:*, git show:*)", "mcp__a__b"] },
  ],
  ["tools:\n  read: true\n  write: false", { tools: ["read"] }],
  ["tools: []", { tools: [] }],
  ["tools: *", { tools: undefined }],
  ["tools:", { tools: undefined, model: undefined, listens: "mentions", description: "" }],
  [
    "Model: Sonnet # fast enough\nLISTENS: All\nRuntime: Claude",
    { model: "sonnet", tier: "sonnet", listens: "all", runtime: "claude" },
  ],
  ["description: 007", { description: "007" }],
  ["description: >\n  Sorts mail.\n  Use when: it piles up.", { description: "Sorts mail. Use when: it piles up." }],
  [
    "description: Triggers on: 'slow', 'stuck'.\ncategory: ops\ntools: [Read]",
    { description: "Triggers on: 'slow', 'stuck'.", tools: ["Read"] },
  ],
  ['description: Examples:\\n\\nuser: "Why?"\ncolor: red', { description: 'Examples:\\n\\nuser: "Why?"' }],
  ['description: "Says "hi": twice"', { description: 'Says "hi": twice' }],
  ["description: [beta] Sorts mail", { description: "[beta] Sorts mail" }],
  ["description: Sorts mail.\nContext: a full inbox", { description: "Sorts mail.\nContext: a full inbox" }],
  [`description: ${DIALOGUE}\ncolor: blue\nmodel: opus`, { description: DIALOGUE, model: "opus" }],
])("%j", (matter, expected) => {
  expect(read(file(`name: sorter\n${matter}`))).toMatchObject({ name: "sorter", body: "You work.", ...expected });
});

test.each([
  ["a BOM and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["a blank first line and trailing spaces", (text) => `\n${text.replaceAll("\n", " \n")}`],
])("a file with %s reads like a clean one", (_, save) => {
  const role = read(save(file("description: Checks the café.\ntools: [Read]", "---")), "Taster.agent.md");
  expect(role).toMatchObject({ name: "Taster", description: "Checks the café.", tools: ["Read"], body: "---" });
});

test("whatever is written as YAML reads back, and no text makes the reader throw", () => {
  const text = fc
    .array(fc.oneof(fc.constantFrom("\n", ": ", "model: x", "<example>", " #", "'", '"'), fc.string()))
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(text, text, (description, noise) => {
      const written = stringify({ name: "a", description: `x${description}x`, model: "opus" });
      expect(Object.fromEntries(splitFrontMatter(`---\n${written}---\n`).fields)).toEqual({
        name: "a",
        description: `x${description}x`,
        model: "opus",
      });
      expect(splitFrontMatter(file(noise)).body).toContain("You work.");
    }),
    SEEDED,
  );
});

test("later folders win, and each bad or shadowed file is explained without hiding the others", async () => {
  const box = createSandbox();
  const role = (path, name) => box.write(path, file(`name: ${name}\ndescription: From ${path}`));
  const shadowed = [role(`${box.home}/.claude/agents/a.md`, "mine"), role(".claude/agents/critic.md", "critic")];
  const winners = [role(".claude/agents/deep/er/b.MD", "Mine"), role(".nbs/roles/mine/t.md", "tester")];
  shadowed.push(role(`${box.home}/.nbs/roles/t.md`, "tester"));
  symlinkSync(".", box.path(".nbs/roles/loop"));
  await box.ok("mkfifo", [".nbs/roles/pipe.md"]);
  const bad = {
    "README.md": [file("name: sample"), "README, not a role file"],
    "notes.md": ["# Notes\n", "no front matter"],
    "post.md": [file("title: Hello"), "its front matter has no name"],
    "open.md": ["---\nname: open\n", "its front matter has no closing"],
    "deaf.md": [file("name: deaf\nlistens: never"), "its listens is 'never'. Use one of: mentions, all"],
    "deep.md": [file(`name: deep\ntools: ${"[".repeat(100_000)}`), "64"],
    "huge.md": [file("name: huge", "x".repeat(2 ** 20)), "1 MiB"],
  };
  for (const [name, [content]] of Object.entries(bad)) box.write(`.nbs/roles/${name}`, content);

  const roles = await box.json("nbs-agent", ["roles", "--json"]);
  expect(roles.map(({ name }) => name.toLowerCase())).toEqual([...BUILT_IN, "mine"].sort());
  expect(roles.filter(({ source }) => source !== "built-in")).toMatchObject(
    winners.map((path) => ({ path, model: null, tools: null })),
  );
  const { code, stdout } = await box.run("nbs-agent", ["roles", "--check"]);
  const about = (path) => stdout.split("\n").filter((line) => line.startsWith(`${path}: `));
  expect([code, stdout.includes("/loop/")]).toEqual([1, false]);
  for (const path of shadowed) expect(about(path)).toEqual([expect.stringContaining(": shadowed: ")]);
  for (const [name, [, reason]] of Object.entries(bad))
    expect(about(box.path(".nbs/roles", name))).toEqual([expect.stringContaining(reason)]);
  expect(await box.run("nbs-agent", ["roles", "deaf"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("its listens is"),
  });
});

test("the built-in roles are sound, and one can be shown", async () => {
  const box = createSandbox();
  expect(await box.run("nbs-agent", ["roles", "--check"])).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect((await box.ok("nbs-agent", ["roles"])).match(/^\S+(?= {2,}\w)/gm)).toEqual(BUILT_IN);
  expect(await box.ok("nbs-agent", ["roles", "Critic"])).toMatch(
    /^name: critic\n.*\ntools: Read, Grep, Glob, Bash\n.*\n\n# Critic\n/s,
  );
  expect((await box.run("nbs-agent", ["roles", "critik"])).stderr).toContain("Did you mean 'critic'?");
});

test("a code page that had to be guessed is pointed out", async () => {
  const box = createSandbox();
  const path = box.write(".nbs/roles/a.md", Buffer.from(file("name: café"), "latin1"));
  const { stdout, stderr } = await box.run("nbs-agent", ["roles"]);
  expect([stdout, stderr]).toEqual([expect.stringContaining("café"), expect.stringContaining(`${path} is not UTF-8`)]);
});
