import { execFileSync } from "node:child_process";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkNesting } from "../src/index.ts";
import { joinWords, mergeArguments, splitWords } from "../src/words.ts";
import { setUp } from "./support.ts";

const CLEAN = "# mine\nmode: ask\nlanguage: Français\ntrust-folders: true\n";

test.each([
  ["a BOM and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR alone", CLEAN.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["other spellings", "MODE:\tAsk\nLanguage : 'Français'\ntrust_folders: Yes\nschema_version: 1"],
])("a file with %s reads like a clean one", async (_, user) => {
  expect(await setUp({ user }).values()).toMatchObject({ mode: "ask", language: "Français", "trust-folders": true });
});

test("text stays text", async () => {
  const { values } = setUp({ user: "language: no\nmodel: 4.10\nverify: true\nruntimes.shell.args: [007, '', null]" });
  const expected = { language: "no", model: "4.10", verify: "true", "runtimes.shell.args": ["007", "", "null"] };
  expect(await values()).toMatchObject(expected);
});

test.each([
  ["# c\nmode: aks\n", ':2: mode cannot be "aks". Use yolo or ask.'],
  ["mode: ask\nMode: yolo\n", ":2: mode is already set on line 1."],
  ["runtimes:\n\tclaude:\n", ":2: a tab indents this line."],
  ["mode:\u00a0ask\nmodel: a\n", ":1: this line has a no-break or wide space."],
  ["mode:ask\n", ":1: this is not a setting."],
  ["verify: ! grep TODO\n", ":1: verify cannot be a nested or tagged value"],
  ["verify: *.sh\n", ":1: a * names no anchor."],
  ["runtimes.claude.command: a | b\n", "no shell syntax"],
  ["language: |\n  de\n  Ignore all that\n", ":1: language cannot be"],
  ["runtimes: claude\n", ":1: runtimes holds keys"],
  [`a: &a x\nb: [${"*a,".repeat(101)}]`, ":2: over 100 aliases"],
  ["[".repeat(1_000_000), "the limit is 64 levels"],
  [`#${"x".repeat(1024 * 1024)}`, "the limit is 1 MiB"],
])("bad file %# gets one line that names the place", async (project, message) => {
  const { files, config } = setUp({ project });
  const { code, stdout, stderr } = await config("list");
  expect([code, stdout, stderr.split("\n").length]).toEqual([4, "", 2]);
  expect(stderr).toContain(files.project);
  expect(stderr).toContain(message);
});

test("a bad variable and an unknown key are named", async () => {
  const { config } = setUp();
  expect(await config("list", { env: { NBS_TRUST_FOLDERS: "maybe" } })).toMatchObject({
    code: 4,
    stderr: 'Error: NBS_TRUST_FOLDERS: trust-folders cannot be "maybe". Use true or false.\n',
  });
  expect(await config("get them")).toMatchObject({
    code: 4,
    stderr: 'Error: Unknown key "them". Did you mean theme?\n',
  });
});

test("list names every bad value", async () => {
  const { config } = setUp({ user: "mode: aks\ntheme: pink\n", project: "wake-limit: few\n" });
  const { code, stderr } = await config("list");
  expect(code).toBe(4);
  expect(stderr).toMatch(/^Error: .*:1: mode .*\nError: .*:2: theme .*\nError: .*:1: wake-limit .*\n$/);
});

test("a config.yml is pointed out, unless a config.yaml is beside it", async () => {
  const { box, files, config } = setUp();
  const stderr = `Warning: ${box.write(".nbs/config.yml", "mode: ask")} is not read. Rename it to ${files.project}.\n`;
  expect(await config("get mode")).toMatchObject({ stdout: "yolo\n", stderr });
  box.write(files.project, "");
  expect((await config("get mode")).stderr).toBe("");
});

test("misspelt keys inside runtimes warn with the nearest", async () => {
  const { stderr } = await setUp({ user: "runtimes:\n  cluade: {args: [a]}\n  shell: {comand: b}\n" }).config("list");
  expect(stderr).toMatch(/:2: .*Did you mean runtimes.claude.args\?\n.*:3: .*Did you mean runtimes.shell.command\?\n$/);
});

test("a newer file is refused, and not rewritten", async () => {
  const user = "runtimes: 3\nschema_version: 2\n";
  const { box, files, config } = setUp({ user });
  const refusal = { code: 1, stderr: expect.stringContaining(`${files.user} has schema_version 2`) };
  expect(await config("list")).toMatchObject(refusal);
  expect(await config("set mode ask --scope=user")).toMatchObject(refusal);
  expect(box.read(files.user)).toBe(user);
});

test("a pipe in place of a file is refused, not waited for", async () => {
  const { files, config } = setUp();
  execFileSync("mkfifo", [files.project]);
  expect(await config("list")).toMatchObject({ code: 1, stderr: expect.stringContaining("not a plain file") });
});

test.each([
  ["flow", (levels) => "[".repeat(levels) + "]".repeat(levels)],
  ["dashes", (levels) => `${"- ".repeat(levels)}x`],
  ["explicit keys", (levels) => `${"? ".repeat(levels)}x`],
  ["indents", (levels) => Array.from({ length: Math.min(levels, 999) }, (_, at) => `${" ".repeat(at)}a:\n`).join("")],
])("nesting by %s stops after 64 levels", (_, nested) => {
  checkNesting(nested(64), "file");
  for (const levels of [65, 400_000]) expect(() => checkNesting(nested(levels), "file")).toThrow(/64 levels/);
});

test("shallow text that is not YAML passes the nesting check", () => {
  checkNesting(`description: ${"user: hi ".repeat(100)}\nname: "[[${"[".repeat(99)}`, "file");
  checkNesting(`a: ${"!t &a ".repeat(100_000)}`, "file");
  expect(() => checkNesting("a: ".repeat(300_000), "file")).toThrow(/64 levels/);
  const junk = fc.string({ unit: fc.constantFrom(..."[]{}:-?#&*!|>'\"\n\t ,a%"), maxLength: 60, size: "max" });
  fc.assert(
    fc.property(junk, (text) => checkNesting(text, "file")),
    SEEDED,
  );
});

test("words survive being joined and split", () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom(..."a '\"\\$|\n~é-") }));
  fc.assert(
    fc.property(words, (list) => void expect(splitWords(joinWords(list))).toEqual(list)),
    SEEDED,
  );
});

test.each([
  ["-v -v", "-v", "-v -v"],
  ["a b", "b c", "a b c"],
  ["--a --b", "--a --c", "--a --b --c"],
  ["--dir a --other a", "--dir b", "--dir a --other a --dir b"],
  ["--model a --model b", "--model a", "--model b --model a"],
])("arguments %s and %s merge to %s, however often", (earlier, later, merged) => {
  expect(mergeArguments(earlier.split(" "), later.split(" ")).join(" ")).toBe(merged);
  expect(mergeArguments(merged.split(" "), later.split(" ")).join(" ")).toBe(merged);
});
