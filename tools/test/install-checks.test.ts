// What tools/install.sh refuses before it fetches or builds anything.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { installRoot, VERSION } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

const INSTALL = join(installRoot(), "tools/install.sh");

function oneLine(start) {
  return expect.toSatisfy((text) => text.startsWith(`Error: ${start}`) && text.indexOf("\n") === text.length - 1);
}

test("--help and --version", async () => {
  const box = createSandbox();
  expect(await box.ok(INSTALL, ["--help"])).toContain("Example:");
  expect(await box.ok(INSTALL, ["--version"])).toBe(`nbs ${VERSION}`);
});

test.each([
  [["--prefx=a"], 'Unknown option "--prefx=a"'],
  [["folder"], 'Unexpected argument "folder"'],
  [["--", "--add-to-path"], 'Unexpected argument "--add-to-path"'],
  [["--repo="], "--repo needs the address"],
  [["--repo=--upload-pack=touch oops"], "--repo needs the address"],
  [["--repo=a", "--ref=--all"], "--ref needs a branch"],
  [["--ref=main"], "--ref needs a repository"],
  [["file:///a", "file:///b"], 'Unexpected argument "file:///b"'],
  [["--rep=https://me:secret@example.com/nbs?key=secret"], 'Unknown option "--rep=https://example.com/nbs"'],
  [["--prefix"], "--prefix needs a folder"],
  [["--prefix="], "--prefix needs a folder"],
  [["--prefix=a:b"], "A folder with a colon"],
  [["--prefix=a\nb"], "A folder with a colon or a control character"],
])("%j is refused", async (args, message) => {
  const box = createSandbox();
  expect(await box.run(INSTALL, args)).toMatchObject({ code: 4, stdout: "", stderr: oneLine(message) });
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
});

test("a HOME that is not set is named", async () => {
  expect(await createSandbox().run(INSTALL, [], { env: { HOME: "" } })).toMatchObject({
    code: 1,
    stderr: oneLine("HOME is not set"),
  });
});

const nodeOf = (version) => `[ "$1" != --version ] || exec echo v${version}
exec '${process.execPath}' -e "Object.defineProperty(process.versions, 'node', { value: '${version}' }); $2"`;

test.each([
  ["git", "echo git version 2.9.5", "NBS needs git 2.20 or later, and found git version 2.9.5"],
  ["git", "echo git version 2.19.1", "NBS needs git 2.20 or later, and found git version 2.19.1"],
  ["uname", "echo MINGW64_NT-10.0 x86_64", "NBS does not run on Windows itself. Install WSL"],
  ["uname", "echo Linux armv7l", "NBS needs Linux or macOS on x64 or arm64, and found Linux armv7l"],
  ["git", "exit 127", "NBS needs git 2.20 or later, and found none"],
  ["node", nodeOf("20.18.3"), "NBS needs Node 20.19 or later, and found v20.18.3"],
  ["node", nodeOf("18.20.0"), "NBS needs Node 20.19 or later, and found v18.20.0"],
  ["node", "exit 127", "NBS needs Node 20.19 or later, and found none"],
])("an old or missing %s is named (%#)", async (program, script, message) => {
  const box = createSandbox();
  chmodSync(box.write(`old/${program}`, `#!/bin/sh\n${script}\n`), 0o755);
  const result = await box.run(INSTALL, [], { env: { PATH: `${box.path("old")}:${box.env.PATH}` } });
  expect(result).toMatchObject({ code: 1, stderr: oneLine(message) });
  expect(box.list(box.home)).toEqual([]);
});
