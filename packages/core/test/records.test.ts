import { statSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { explain, NewerFormatError, readRecord, writeRecord } from "../src/index.ts";
import { script } from "./script.ts";

const format = { version: 2, parse: (fields) => (typeof fields.name === "string" ? { name: fields.name } : undefined) };

test("a record is private, carries the current version first, and reads back", () => {
  const box = createSandbox();
  writeRecord(box.path("r"), format, { name: "é", schema_version: 1 });
  expect(box.read("r")).toBe('{\n  "schema_version": 2,\n  "name": "é"\n}\n');
  expect(statSync(box.path("r")).mode & 0o777).toBe(0o600);
  expect([readRecord(box.path("r"), format), readRecord(box.path("none"), format)]).toEqual([{ name: "é" }, undefined]);
});

test("an older record, saved again as UTF-16, reads", () => {
  const path = createSandbox().write("r", Buffer.from('\ufeff{"schema_version":1,\r\n"name":"a"}', "utf16le"));
  expect(readRecord(path, format)).toEqual({ name: "a" });
});

test("a newer record is refused by name", () => {
  const path = createSandbox().write("r", '{"schema_version":3,"name":"a"}');
  expect(() => readRecord(path, format)).toThrow(NewerFormatError);
  expect(() => readRecord(path, format)).toThrow(`${path} has schema_version 3`);
});

test("damaged records are named, skipped and kept", async () => {
  const box = createSandbox();
  const damaged = { cut: '{"name":', empty: "", list: "[]", other: '{"name":1}' };
  for (const [name, text] of Object.entries(damaged)) box.write(name, text);
  const program = script(
    box,
    `core.printJson([process.argv.slice(2).map((path) => core.readRecord(path, { version: 2, parse: ${format.parse} }))]);`,
  );
  const { stdout, stderr } = await box.run("node", [program, ...Object.keys(damaged)]);
  expect(stdout).toBe("[null,null,null,null]\n");
  expect(stderr.trimEnd().split("\n")).toEqual(box.list(".").map((name) => `Warning: skipping damaged file: ${name}`));
});

test("a folder in a record's place is named", async () => {
  const path = createSandbox().mkdir("r");
  const error = await (async () => readRecord(path, format))().catch(explain);
  expect(error).toContain(`${path}: it is a folder`);
});
