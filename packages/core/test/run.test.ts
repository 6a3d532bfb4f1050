import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { installRoot, listFolder, VERSION } from "../src/index.ts";
import { script, tool } from "./script.ts";

function runShop(...args) {
  const box = createSandbox();
  const program = script(
    box,
    `core.runTool({ name: "shop", summary: "Sells things", exitCodes: "0 done", commands: {
      order: { summary: "Order one", example: "shop order tea", arguments: [{ name: "item" }],
        options: { size: { value: "S", help: "How big" } }, run: (call) => Number(call.arg("item")) },
      restock: { summary: "Internal", example: "", hidden: true, run() {} } } });`,
  );
  return box.run("node", [program, ...args]);
}

test.each(["help", "--help", "-h"])("%s lists the public commands on stdout, with an example", async (word) => {
  const { code, stdout, stderr } = await runShop(word);
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^Usage: shop <command>.*order <item> +Order one.*shop order tea.*Exit codes: 0 done\n$/s);
  expect(stdout).not.toContain("restock");
});

test.each(["help order", "order --help", "order 1 -h"])("%s shows that command's options", async (line) => {
  const stdout = expect.stringMatching(/^Usage: shop order <item> \[options\].*--size=S +How big.*shop order tea/s);
  expect(await runShop(...line.split(" "))).toMatchObject({ code: 0, stdout });
});

test.each(["--version", "order --version"])("%s prints the version", async (line) => {
  expect(await runShop(...line.split(" "))).toMatchObject({ code: 0, stdout: `shop ${VERSION}\n` });
});

test.each([
  [[], "Usage: shop <command>"],
  [["odrer"], "Error: unknown command: odrer\nDid you mean 'order'?"],
  [["restok"], "Error: unknown command: restok\nRun 'shop help'"],
  [["toString"], "Error: unknown command: toString"],
])("%j exits 4", async (args, text) => {
  expect(await runShop(...args)).toMatchObject({ code: 4, stdout: "", stderr: expect.stringContaining(text) });
});

test("what a command returns is its exit code", async () => {
  expect((await runShop("order", "7")).code).toBe(7);
});

test.each([
  ['throw new core.NotFoundError("gone");', 2, "Error: gone"],
  ['throw new core.NbsError("twice", { prefix: "Dedup: ", exitCode: 5 });', 5, "Dedup: twice"],
  ['throw new TypeError("a bug");', 1, "Error: a bug"],
  ['throw "text";', 1, "Error: text"],
  ['core.readTextFile(".");', 1, "Error: .: it is a folder (EISDIR). Name a file."],
  ['await new Promise(() => setImmediate(() => { throw new Error("later"); }));', 1, "Error: later"],
  ['await new Promise(() => { Promise.reject(new Error("unheard")); });', 1, "Error: unheard"],
])("%s gives one line and no stack trace", async (body, code, line) => {
  const box = createSandbox();
  expect(await box.run("node", [tool(box, body)])).toMatchObject({ code, stdout: "", stderr: `${line}\n` });
});

test("NBS_DEBUG=1 adds the stack and the cause", async () => {
  const box = createSandbox();
  const program = tool(box, 'throw core.failure("Cannot do it", new RangeError("deep"));');
  const { stderr } = await box.run("node", [program], { env: { NBS_DEBUG: "1" } });
  expect(stderr).toMatch(/^Error: Cannot do it: deep\n.*\n +at .*RangeError: deep/s);
});

test("VERSION is the version of every package", () => {
  const packages = listFolder(join(installRoot(), "packages")).map((name) => `packages/${name}`);
  expect(packages).toContain("packages/core");
  for (const folder of [".", ...packages]) {
    const { version } = JSON.parse(readFileSync(join(installRoot(), folder, "package.json"), "utf8"));
    expect({ folder, version }).toEqual({ folder, version: VERSION });
  }
});
