import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkPlan, formatFinding } from "../src/rules/index.ts";

const found = (text) => checkPlan("spec.md", text, new Set(["D-17"])).map(({ rule, line }) => `${rule}@${line}`);
const criteria = (text) => found(`## Acceptance criteria\n${text}\n`);

test.each([
  "- Export is a stub",
  "- `save()` returns a placeholder",
  "1. Payment is STUBBED.",
  "| Login | Placeholder page |",
  "- No crash, and export returns a stub",
  "- Does not crash and export is a stub",
  "- When there is no user the page shows a placeholder",
  "- Replace the parser with a stub",
  "- The input is checked by a placeholder for now",
  "- Validation of the input is a placeholder",
  "- Remove the stub later",
  "- Export is a stub. Deferred:",
])("a stand-in is found in: %s", (text) => {
  expect(criteria(text)).toEqual(["6@2"]);
});

test.each([
  "- No stubs or placeholders remain",
  "- There are no TODOs, stubs, or placeholders",
  "- Export is real, not a stub",
  "- The code does **not** contain any\n  stub",
  "- Replace the stub with a real parser",
  "- The stub in export.ts is removed",
  '- The search input has the placeholder "Find"',
  "- The placeholder attribute is translated",
  "- Each `placeholder` is escaped",
  "- Tests stub the clock",
  "- src/stub.ts compiles, stubborn as it is",
  "- Export is a stub. Deferred: the format is not agreed",
  "- Export is a stub\n  - **Deferred:** the format is not agreed",
  "```\nstub\n```",
  "- It works\n## Notes\nToday it is a stub",
])("no stand-in is found in: %s", (text) => {
  expect(criteria(text)).toEqual([]);
});

test("a deferral covers only its own item", () => {
  expect(criteria("- A is a stub. Deferred: no API yet\n- B is a stub\n### More\n- C is a stub")).toEqual([
    "6@3",
    "6@5",
  ]);
});

test.each(["# ACCEPTANCE CRITERIA", "**Acceptance criteria:**", "\uFEFF### 2. Acceptance Criteria ###"])(
  "criteria may be headed %s",
  (heading) => expect(found(`${heading}\r\n\r\n- A stub\r\n`)).toEqual(["6@3"]),
);

test.each([
  ["- [ ] Add a workaround for the parser", ["8@1"]],
  ["Monkey-patch fetch", ["8@1"]],
  ["We work around it", ["8@1"]],
  ["- A hack, see D-170", ["8@1"]],
  ["- A hack (D-17)\n- Another hack", ["8@2"]],
  ["- A workaround,\n  as d-17 settled", []],
  ["Fix the cause instead of adding a workaround", []],
  ["No hacks. Remove the old workaround", []],
  ["Fetch Hacker News for the hackathon", []],
  ["Use pytest's monkeypatch", []],
  ["- [x] Done\n  1. [X] Too\n- [ ] Open\n- [x](link.md)\n~~~\n- [x] Example\n~~~", ["11@1", "11@2"]],
])("the plan %j gives %j", (text, expected) => {
  expect(found(text)).toEqual(expected);
});

test("a finding names its rule, file and line, and quotes the text on one line", () => {
  expect(checkPlan("spec.md", "\nA\thack\n", new Set()).map(formatFinding)).toEqual([
    expect.stringMatching(/^Rule 8: spec\.md:2: .*"A hack"\. Plan the real fix/),
  ]);
});

test("whatever the text, a finding points to a line that holds its word", () => {
  const parts = ["\n", "\n", "- ", "  ", "`", "```", "hack", "no ", ". ", "<!--", "-->", "---", "a: b", "## "];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...parts), { size: "medium" }), (chosen) => {
      const text = `${chosen.join("")}\n`;
      for (const { line } of checkPlan("p", text, new Set())) expect(text.split("\n")[line - 1]).toContain("hack");
    }),
    SEEDED,
  );
});
