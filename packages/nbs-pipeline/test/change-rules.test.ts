import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkChanges, checkClosedTasks, formatFinding } from "../src/rules/index.ts";
import { parsePatch } from "../src/rules/patch.ts";

const DIFF = "-c core.quotePath=false diff --no-color --no-ext-diff --src-prefix=a/ --dst-prefix=b/ -M -U0 --cached";
const places = (findings) => findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);

/** What git says of the step from one set of files to another. */
async function gitPatch(before, after) {
  const box = createSandbox();
  const git = (...args) => box.ok("git", args);
  await git("init", "--quiet");
  for (const [path, text] of Object.entries(before)) box.write(path, text);
  await git("add", "-A");
  const tree = await git("write-tree");
  await git("rm", "-rfq", "--ignore-unmatch", ".");
  for (const [path, text] of Object.entries(after)) box.write(path, text);
  await git("add", "-A");
  return git(...DIFF.split(" "), tree);
}

const adding = (path, ...lines) =>
  `diff --git a/${path} b/${path}\n--- a/${path}\n+++ b/${path}\n@@ -0,0 +1,${lines.length} @@\n${lines.map((line) => `+${line}\n`).join("")}`;
const breaks = (rule, patch) => checkChanges(patch).some((finding) => finding.rule === rule);

test("no change breaks rule 1, and a binary file or a rename is a change", async () => {
  expect(checkChanges("").map(formatFinding)).toEqual([expect.stringMatching(/^Rule 1: \.: no file changed/)]);
  expect(checkChanges(await gitPatch({}, { "logo.png": "\0\x01" }))).toEqual([]);
  expect(checkChanges(await gitPatch({ "a.js": "run(); // TODO: go\n" }, { "b.js": "run(); // TODO: go\n" }))).toEqual(
    [],
  );
});

test.each([
  ["a.js", "run(); // TODO handle errors"],
  ["a.js", "//TODO"],
  ["a.js", "// TODO list the users"],
  ["a.js", "// todo: handle errors"],
  ["a.js", 'throw new Error("TODO");'],
  ["a.js", 'fail("TODO: write this");'],
  ["a.c", " * FIXME(builder): leaks"],
  ["a.c", "x = 1; /* XXX */"],
  ["a.py", "pass  # TODO"],
  ["a.py", "    TODO: handle the rest"],
  ["a.sql", "-- TODO index"],
  ["a.rs", "    todo!()"],
  ["a.html", "<!-- TODO -->"],
  ["README.md", "Usage. TODO: explain"],
  ["README.md", "TODO"],
])("a marker is found in %s: %s", (path, line) => {
  expect(breaks(2, adding(path, line))).toBe(true);
});

test.each([
  ["a.sh", "mktemp /tmp/a.XXXXXX # or b.XXX"],
  ["a.js", "// Like 555-XXX-XXXX"],
  ["a.js", "case ADD_TODO: return Status.TODO;"],
  ["a.js", 'const states = ["TODO", "DONE"];'],
  ["a.js", '  TODO: "todo",'],
  ["a.js", "case TODO: break;"],
  ["a.js", "// Adds a TODO to the list"],
  ["a.js", "// TODO items are sorted by date"],
  ["a.js", 'get("https://example.com/#TODO");'],
  ["a.go", "ctx := context.TODO()"],
  ["a.html", '<h1>TODO</h1> <input placeholder="New todo">'],
  ["README.md", "# TODO app"],
  ["README.md", "It finds `TODO:` notes. See TODO.md"],
  ["vendor/a.js", "// TODO: theirs"],
])("no marker is found in %s: %s", (path, line) => {
  expect(breaks(2, adding(path, line))).toBe(false);
});

test("a marker that moved is not new, but a copy of it is", async () => {
  const before = { "a.yml": "a: 1 # TODO: tune\nb: 2\n", "b.yml": "c: 3\n" };
  const moved = { "a.yml": "b: 2\n", "b.yml": "c: 3\nd:   4 # TODO: tune\r\n" };
  expect(checkChanges(await gitPatch(before, moved))).toEqual([]);
  const copied = { ...moved, "c.yml": "\n\n# TODO: tune\n" };
  expect(places(checkChanges(await gitPatch(before, copied)))).toEqual(["2 c.yml:3"]);
});

test("odd names, and text that looks like a patch, keep their file and line", async () => {
  const names = ["a b/ü b.yml", 'q"uote\t.yml'];
  const text = "++ b/other\n@@ -1 +90 @@\ndiff --git a/x b/x\n# FIXME";
  const patch = await gitPatch({}, Object.fromEntries(names.map((name) => [name, text])));
  expect(places(checkChanges(patch))).toEqual(names.map((name) => `2 ${name}:4`));
});

test("any added lines are read back as they were", () => {
  fc.assert(
    fc.property(fc.array(fc.string(), { minLength: 1 }), (lines) => {
      expect(parsePatch(adding("a", ...lines))[0].added).toEqual(lines.map((text, at) => ({ number: at + 1, text })));
    }),
    SEEDED,
  );
});

test.each([
  ["src/a.ts", "src/a.test.ts"],
  ["sum.js", "test.js"],
  ["a.jsx", "__tests__/a.jsx"],
  ["latest.py", "test_latest.py"],
  ["contest.go", "contest_test.go"],
  ["lib/a.rb", "spec/a_spec.rb"],
  ["src/main/A.java", "src/test/ATest.java"],
  ["App/A.cs", "App.Tests/A.cs"],
  ["Sources/A.swift", "Tests/A.swift"],
  ["a.c", "tests/expected.txt"],
  ["a.sh", "a.bats"],
])("%s needs a test, such as %s", (source, tested) => {
  expect(places(checkChanges(adding(source, "", "run()")))).toEqual([`3 ${source}:2`]);
  expect(checkChanges(adding(source, "run()") + adding(tested, "check()"))).toEqual([]);
});

test.each(["README.md", "docs/conf.py", "package.json", "vite.config.ts", ".eslintrc.js", "a.css", "dist/a.js"])(
  "%s needs no test",
  (path) => expect(checkChanges(adding(path, "run()"))).toEqual([]),
);

test.each(["spec.md", "specs/story.md", "test/README.md", ".github/workflows/test.yml"])("%s is no test", (path) => {
  expect(breaks(3, adding("a.js", "run()") + adding(path, "text"))).toBe(true);
});

test("comments need no test, and Rust's may be inline", () => {
  expect(checkChanges(adding("a.js", "/**", " * Runs.", " */", "// Why"))).toEqual([]);
  expect(checkChanges(adding("src/a.rs", "fn a() {}", "#[test]", "fn runs() {}"))).toEqual([]);
});

test("deleting a test goes with removing code, and not with adding it", async () => {
  const before = { "a.js": "one();\ntwo();\n", "a.test.js": "check();\n" };
  expect(checkChanges(await gitPatch(before, { "a.js": "one();\n" }))).toEqual([]);
  expect(places(checkChanges(await gitPatch(before, { ...before, "a.js": "one();\n" })))).toEqual(["3 a.js:1"]);
  expect(places(checkChanges(await gitPatch(before, { "a.js": "one();\nthree();\n" })))).toEqual(["3 a.js:2"]);
});

test("a newly ticked task is found, and one that was ticked before is not", async () => {
  const patch = await gitPatch({ "plan.md": "- [x] Old\n- [ ] A\n" }, { "plan.md": "- [ ] B\n- [x] A\n* [x] Old\n" });
  expect(places(checkClosedTasks(patch))).toEqual(["11 plan.md:2"]);
});
