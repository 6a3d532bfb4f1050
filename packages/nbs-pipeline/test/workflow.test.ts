import { UsageError } from "@nbs/core";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { detectStack } from "../src/stack.ts";
import { loadWorkflow, parseWorkflow } from "../src/workflow/load.ts";

const FILE = { name: "mine", path: "mine.md", source: "project" };
const TEXT =
  "---\nStages:\n  - ID: Make\n    run: true\n    timeout: 2m\n  - {id: see, role: critic, back_to: make}\n---\n## SEE\nLook.\n```\n## x\n```\n## Other\nNo.\n";

test.each([
  ["a BOM and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
])("a workflow saved with %s reads like a clean one", (_, bytes) => {
  const box = createSandbox();
  box.write(".nbs/workflows/Mine.MD", bytes);
  expect(loadWorkflow(box.dir, "mine").stages).toEqual([
    { id: "Make", run: "true", timeout_seconds: 120 },
    { id: "see", role: "critic", back_to: "Make", task: "Look.\n```\n## x\n```" },
  ]);
});

test.each([
  ["[]", "lists no stages"],
  ["[{id: a}]", "either a role or a run"],
  ["[{id: a, run: x, role: y}]", "either a role or a run"],
  ["[{id: a, run: x}, {id: A, run: x}]", "stage 2: the id 'A' is taken"],
  ["[{id: a, run: x, produces: ../x}]", "outside the story's folder"],
  ["[{id: a, run: x, back-to: a}]", "Name an earlier stage"],
  ["[{id: a, run: [x]}]", "its run is not text"],
  ["\n  - id: a\n    run: echo a: b", "line 4 is not valid YAML"],
])("stages: %s is refused", (stages, reason) => {
  expect(() => parseWorkflow(FILE, `---\nstages: ${stages}\n---\n`)).toThrow(reason);
});

test("any text gives a workflow with stages, or a usage error", () => {
  const lines = [...TEXT.split("\n"), "  - *x", "worktree: maybe", "\t- id", "stages: x", "    gate:"];
  const check = (chosen) => {
    try {
      expect(parseWorkflow(FILE, `---\n${chosen.join("\n")}\n---\n`).stages.length).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(UsageError);
    }
  };
  fc.assert(fc.property(fc.subarray(lines), check), SEEDED);
});

test.each([
  [
    { "package.json": '\ufeff{"scripts":{"test":"vitest"},"dependencies":{"react":"1"}}', "pnpm-lock.yaml": "" },
    ["Node.js", "react"],
    "pnpm test",
  ],
  [{ "package.json": '{"scripts":{"test":"echo \\"Error: no test specified\\""}}' }, ["Node.js"], undefined],
  [{ "package.json": "{", Makefile: "all:\r\ncheck: all\r\n" }, ["Node.js", "Make"], "make check"],
  [{ "Cargo.toml": "" }, ["Rust"], "cargo test"],
  [{}, [], undefined],
])("the stack of %j is %j, verified by %s", (files, names, verify) => {
  const box = createSandbox();
  for (const [name, text] of Object.entries(files)) box.write(name, text);
  expect(detectStack(box.dir)).toEqual({ names, verify });
});
