import { chmodSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import * as core from "../src/index.ts";
import { script, tool } from "./script.ts";

const modeOf = (path) => statSync(path).mode & 0o777;

test("a file is replaced whole, from parts too, and no draft stays", () => {
  const box = createSandbox();
  core.writeFileAtomic(box.path("f"), "one");
  core.writeFileAtomic(box.path("f"), [Buffer.from("tw"), Buffer.from("o")]);
  expect([box.read("f"), box.list(".")]).toEqual(["two", ["f"]]);
});

test("a replaced file keeps its mode, and a given mode ignores the umask", () => {
  const box = createSandbox();
  chmodSync(box.write("f", "private"), 0o600);
  core.writeFileAtomic(box.path("f"), "still private");
  expect(modeOf(box.path("f"))).toBe(0o600);
  core.writeFileAtomic(box.path("f"), "shared", { mode: 0o666 });
  expect(modeOf(box.path("f"))).toBe(0o666);
});

test("a write that fails half way leaves the old file and no draft", async () => {
  const box = createSandbox();
  box.write("f", "old");
  const program = tool(box, `core.writeFileAtomic("f", "x".repeat(100000));`);
  const { code, stderr } = await box.run("sh", ["-c", 'ulimit -f 1; exec node "$0"', program]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Error: Cannot write f: .*\(EFBIG\).*\n$/)]);
  expect([box.read("f"), box.list(".")]).toEqual(["old", ["f"]]);
});

test("a failure names the user's path once, and never the draft", () => {
  const box = createSandbox();
  const path = box.mkdir("folder");
  expect(() => core.writeFileAtomic(path, "x")).toThrow(`Cannot write ${path}: it is a folder (EISDIR)`);
  expect(() => core.createFileAtomic(box.path("no/f"), "x")).toThrow(`${box.path("no")}: no such file or folder`);
  expect(box.list(".")).toEqual(["folder"]);
});

test("of racing creators exactly one wins, and its text stays", async () => {
  const box = createSandbox();
  const program = script(box, `core.print(String(core.createFileAtomic("f", process.argv[2])));`);
  const wins = await Promise.all(["0", "1", "2", "3"].map((text) => box.ok("node", [program, text])));
  expect(wins.filter((won) => won === "true")).toHaveLength(1);
  expect([box.read("f"), box.list(".")]).toEqual([String(wins.indexOf("true")), ["f"]]);
});

test("creating works, and still replaces nothing, on a file system without hard links", async () => {
  const box = createSandbox();
  const program = script(
    box,
    `require("node:fs").linkSync = () => { throw Object.assign(new Error(), { code: "EPERM" }); };
    core.printJson([[core.createFileAtomic("f", "first"), core.createFileAtomic("f", "second")]]);`,
  );
  expect(await box.ok("node", [program])).toBe("[true,false]");
  expect([box.read("f"), box.list(".")]).toEqual(["first", ["f"]]);
});

test("folders are made with their parents, and a link to one will do", () => {
  const box = createSandbox();
  core.ensureFolder(box.path("a/b/c"), 0o700);
  symlinkSync("a", box.path("link"));
  core.ensureFolder(box.path("link"));
  expect([modeOf(box.path("a")), modeOf(box.path("a/b/c"))]).toEqual([0o700, 0o700]);
});

test("a folder that cannot be made names what is in the way", () => {
  const box = createSandbox();
  const file = box.write("file", "");
  symlinkSync("nowhere", box.path("dangling"));
  expect(() => core.ensureFolder(box.path("file/sub"))).toThrow(`${file}: something else is in the way`);
  expect(() => core.ensureFolder(box.path("dangling/sub"))).toThrow("dangling: something else is in the way");
});

test("only old drafts are cleared", () => {
  const box = createSandbox();
  for (const name of [".tmp-1-2", ".tmp-1-2.event", ".tmp-notes", "kept"]) utimesSync(box.write(name, ""), 1, 1);
  box.write(".tmp-3-4", "being written");
  core.removeStaleDrafts(box.dir);
  expect(box.list(".")).toEqual([".tmp-3-4", ".tmp-notes", "kept"]);
});

test("what is missing lists as empty and removes as false", () => {
  const box = createSandbox();
  const path = box.write("f", "");
  expect([core.removeFile(path), core.removeFile(path), core.listFolder(path)]).toEqual([true, false, []]);
});

test("microseconds rise at every call", () => {
  const times = Array.from({ length: 5000 }, core.risingMicroseconds);
  expect(times.slice(1).every((time, index) => time > times[index])).toBe(true);
});
