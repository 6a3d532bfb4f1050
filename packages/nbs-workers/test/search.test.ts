import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

function withLog(log) {
  const box = createSandbox();
  box.write(".nbs/workers/job-0a1b.log", log);
  return { box, search: (...args) => box.run("nbs-workers", ["search", "job-0a1b", ...args]) };
}

const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1}\r\n`).join("");

test("matches come with context, and groups are separated", async () => {
  const { search } = withLog(numbered(200));
  expect((await search("^line (3|5|9)$", "--context=1")).stdout).toBe(
    "line 2\nline 3\nline 4\nline 5\nline 6\n--\nline 8\nline 9\nline 10\n",
  );
  expect((await search("line 100")).stdout.split("\n")).toHaveLength(102);
  expect((await search("line 200", "--context", "1", "--json")).stdout).toBe(
    '{"line":199,"text":"line 199","match":false}\n{"line":200,"text":"line 200","match":true}\n',
  );
});

test.each([
  ["test.*pass$", "12 tests pass"],
  ["^[[:digit:]]{2} ", "12 tests pass"],
  ["-v", "ran with -v"],
  ["drawn apart", "drawn apart"],
  ["caf.$", "café"],
])("%s is found behind escapes and NUL bytes", async (regex, line) => {
  const { search } = withLog(
    "\0\xff\r\n\x1b]0;title\x07\x1b[32m12 te\x1b(Bsts\x1b[0m pass\r\nran with -v\r\ndrawn\x1b[1Capart\r\ncafé",
  );
  expect(await search(regex, "--context=0")).toMatchObject({ code: 0, stdout: `${line}\n`, stderr: "" });
});

test("no match exits 1, and a bad regex exits 4 in one line", async () => {
  const { search } = withLog(numbered(100_000));
  expect(await search("LINE")).toMatchObject({ code: 1, stdout: "", stderr: "No matches found for pattern: LINE\n" });
  expect(await search("a(")).toMatchObject({
    code: 4,
    stderr: expect.stringMatching(/^Error: invalid regex pattern: a\( .*\n$/),
  });
});

test("large output arrives whole, and a closed pipe ends the search quietly", async () => {
  const { box, search } = withLog(numbered(200_000));
  expect((await search("line")).stdout === numbered(200_000).replaceAll("\r", "")).toBe(true);
  const piped = await box.run("bash", ["-o", "pipefail", "-c", "nbs-workers search job-0a1b line | head -1"]);
  expect(piped).toMatchObject({ code: 0, stdout: "line 1\n", stderr: "" });
});
