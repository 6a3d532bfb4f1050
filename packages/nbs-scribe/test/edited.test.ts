import { readFileSync } from "node:fs";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDecision } from "../src/decision.ts";
import { recentDecisions } from "../src/index.ts";
import { entryBody } from "../src/new-decision.ts";
import { outline } from "../src/outline.ts";
import { add, entry, LOG, log, logText, project, query } from "./fixtures.ts";

const CLEAN = logText([entry(1, "Café", { by: "builder,tester", tags: "perf", status: "reversed" })]);
const FIELDS = { id: "D-1", summary: "Café", participants: ["builder", "tester"], riskTags: ["perf"] };

test.each([
  ["a BOM and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text.replaceAll("—", "-"), "latin1")],
  ["other letter case", (text) => Buffer.from(text.replace(/D-|Risk|Decision c/g, (word) => word.toLowerCase()))],
  ["no bold or last line end", (text) => Buffer.from(text.replaceAll("**", "").trimEnd())],
])("a log with %s reads like a clean one and keeps its bytes", async (_, save) => {
  const box = project();
  box.write(LOG, save(CLEAN));
  await log(box, "次 é");
  expect(recentDecisions(box.path(LOG), 9)).toMatchObject([
    { ...FIELDS, status: "reversed", rationale: "because" },
    { summary: "次 é" },
  ]);
  const kept = save(CLEAN.replace("count: 1", "count: 2"));
  expect(readFileSync(box.path(LOG)).subarray(0, kept.length)).toEqual(kept);
});

test("Windows' quotes and dashes read as such", () => {
  const path = project().write(LOG, Buffer.from("### D-1 \x93Caf\xe9\x94 \x97 \x805\n", "latin1"));
  expect(recentDecisions(path, 1)).toMatchObject([{ summary: "“Café” — €5" }]);
});

test("a damaged entry is named and kept, and a missing count is added", async () => {
  const box = project();
  box.write(LOG, `# Decision Log\n${entry(1)}${entry("<time>", "Lost", { by: "tester" })}`);
  await add(box);
  expect(box.read(LOG)).toMatch(/^# Decision Log\nDecision count: 2\n.*D-<time> Lost/s);
  expect(await query(box, "--by=tester")).toMatchObject({ code: 1, stderr: expect.stringContaining("line 16") });
});

test("no value can pose as another entry or field", () => {
  const parts = ["### D-1 ", "- **Status:** reversed", "---", "Previous log: x", "[SUPERSEDES D-1]", "**", " ", "$&"];
  const value = fc.array(fc.constantFrom(...parts), { maxLength: 5 }).map((chosen) => `${chosen.join("")}.`);
  const summaries = value.filter((text) => !text.trim().startsWith("[SUP"));
  fc.assert(
    fc.property(summaries, value, value, (summary, rationale, chatRef) => {
      const { entries, links } = outline(`### D-9 ${entryBody({ summary, rationale, chatRef, participants: "a" })}`);
      const texts = { summary: summary.trim(), rationale: rationale.trim(), chatRef: chatRef.trim() };
      expect(links).toEqual([]);
      expect(entries.map((one) => readDecision(one, ""))).toMatchObject([
        { id: "D-9", status: "decided", supersedes: [], ...texts },
      ]);
    }),
    SEEDED,
  );
});
