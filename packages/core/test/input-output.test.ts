import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { harmless, MAX_TEXT_BYTES } from "../src/index.ts";
import { tool } from "./script.ts";

const ECHO = `core.writeText(core.textArgument(text, "message"));`;
const HOSTILE = "a\x1b[2J\x1b]0;title\x07b\rc\x9b1m\x7f";

/** Runs a bash line in which `tool` is a program that runs `body`. */
function inShell(body, line) {
  const box = createSandbox();
  return box.run("bash", ["-o", "pipefail", "-c", `tool() { node "$0" "$@"; }; ${line}`, tool(box, body)]);
}

test("stdin arrives byte for byte, up to the limit", async () => {
  const box = createSandbox();
  const input = Buffer.alloc(MAX_TEXT_BYTES, "x");
  input.write(`\ufeff\0é\r\n${HOSTILE}`);
  expect((await box.run("node", [tool(box, ECHO), "-"], { input })).stdoutBytes.equals(input)).toBe(true);
  expect(await inShell(ECHO, "tool - </dev/null")).toMatchObject({ code: 0, stdout: "", stderr: "" });
});

test.each([
  ["tool - </dev/zero", 4, "The message is too long: the limit is 1 MiB"],
  ["printf 'caf\\351' | tool -", 4, "The message on stdin is not UTF-8"],
  ["tool - <&-", 4, "Cannot read the message: stdin is closed"],
  ["tool - <.", 1, "Cannot read stdin: it is a folder"],
  ["tool - 0>file", 1, "Cannot read stdin: it is closed, or open the wrong way"],
  ["tool hello >/dev/full", 1, "Cannot write the output: no space left"],
  ["tool --help >/dev/full", 1, "Cannot write the output: no space left"],
  ["tool hello 1</dev/null", 1, "Cannot write the output: it is closed, or open the wrong way"],
])("%s fails in one line", async (line, code, cause) => {
  const result = await inShell(ECHO, line);
  expect(result).toMatchObject({ code, stdout: "", stderr: expect.stringMatching(/^[^\n]*\n$/) });
  expect(result.stderr).toContain(`Error: ${cause}`);
});

test("output to a closed stdout is dropped, and never lands in a file that is opened later", async () => {
  const body = `require("node:fs").openSync("file", "w"); core.print("out"); core.warn("err");`;
  expect(await inShell(body, "tool >&- 2>&- && cat file")).toMatchObject({ code: 0, stdout: "", stderr: "" });
});

test("the exit code tells even when stderr cannot", async () => {
  expect((await inShell(ECHO, "tool one two 2>/dev/full")).code).toBe(4);
});

test("a deleted current folder is named as the cause, and harms nothing that does not need it", async () => {
  const line = "mkdir gone && cd gone && rmdir ../gone && tool hello";
  expect(await inShell(ECHO, line)).toMatchObject({ code: 0, stdout: "hello" });
  for (const body of ["core.findRoot();", 'core.ensureFolder("a/b");']) {
    const stderr = expect.stringMatching(/^Error: .*the current folder no longer exists. Change to one that does.\n$/);
    expect(await inShell(body, line)).toMatchObject({ code: 1, stderr });
  }
});

test.each([
  'for (;;) core.print("line");',
  'try { for (;;) core.print("line"); } catch (error) { throw core.failure("Cannot list", error); }',
])("a closed pipe ends the command quietly: %s", async (body) => {
  expect(await inShell(body, "tool | head -n 1")).toMatchObject({ code: 0, stdout: "line\n", stderr: "" });
});

test("nothing is lost through non-blocking pipes", async () => {
  const unblock = "use Fcntl; fcntl($_, F_SETFL, O_NONBLOCK) for STDIN, STDOUT; exec @ARGV";
  const line = `seq 100000 | perl -e '${unblock}' node "$0" - | cmp - <(seq 100000)`;
  expect(await inShell(ECHO, line)).toMatchObject({ code: 0, stdout: "", stderr: "" });
});

test("on a terminal, control codes in text, JSON and warnings are shown, not obeyed", async () => {
  const box = createSandbox();
  const program = tool(box, "core.print(text); core.printJson([text]); core.warn(text);");
  const terminal = box.terminal("node", [program, HOSTILE]);
  await terminal.shows("Warning: a␛[2J␛]0;title␇b␍c\ufffd1m␡");
  expect(terminal.raw().replaceAll("\r\n", "")).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
  expect(JSON.parse(terminal.screen().split("\n")[1])).toBe(HOSTILE);
});

test("harmless text keeps its length and has no control code but tabs and line ends", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.nat(255).map(String.fromCharCode) }), (text) => {
      expect(harmless(text)).toHaveLength(text.length);
      expect(harmless(text).replace(/\t|\r?\n/g, "")).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
    }),
    SEEDED,
  );
});

test("colour needs a terminal that wants it", async () => {
  const box = createSandbox();
  const program = tool(box, 'core.print("colour=" + core.useColour());');
  expect(await box.ok("node", [program])).toBe("colour=false");
  for (const env of [{}, { NO_COLOR: "1" }]) {
    const terminal = box.terminal("node", [program], { env });
    await terminal.shows(/colour=(true|false)/);
    expect(terminal.screen()).toBe(`colour=${!env.NO_COLOR}`);
  }
});

test("slow work shows progress on a terminal only, and a warning takes its place", async () => {
  const box = createSandbox();
  const body = `await core.withProgress("Working", async () => {
    await core.waitFor(() => require("node:fs").existsSync("go") || undefined, { paths: ["."] });
    core.warn("late");
  });`;
  const piped = box.run("node", [tool(box, body)]);
  const terminal = box.terminal("node", [tool(box, body)]);
  await terminal.shows(/^Working \(\d+ s\)$/);
  box.write("go", "");
  await terminal.shows("Warning: late");
  expect([terminal.screen(), (await piped).stderr]).toEqual(["Warning: late", "Warning: late\n"]);
});
