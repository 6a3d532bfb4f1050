import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { EditError } from "../src/edits/edit-error.ts";
import { isSettingsRecord, mergeSettings, removeSettings } from "../src/edits/settings.ts";

const OPTIONS = { home: "/home/a" };
const allow = (item) => ({ path: ["permissions", "allow"], item });
const rule = (pattern, value = "allow") => ({ path: ["permission", "bash*", pattern], value });
const [READ, SEND] = [allow("Bash(nbs-chat read *)"), allow("Bash(nbs-chat send *)")];
const RULES = [rule("nbs-chat read *"), rule("nbs-chat read *>*", "ask")];
const SCHEMA = { path: ["$schema"], value: "https://opencode.ai/config.json" };

// Records go through JSON, as they do in a manifest.
const merge = (text, entries, record) => JSON.parse(JSON.stringify(mergeSettings(text, record, entries, OPTIONS)));
const remove = (text, record) => removeSettings(text, record, OPTIONS);

test.each([
  ["", '{\n  "p": [\n    "nbs-a"\n  ]\n}\n'],
  ["// mine", '// mine\n{\n  "p": [\n    "nbs-a"\n  ]\n}\n'],
  ["{ }", '{\n  "p": [\n    "nbs-a"\n  ]\n}'],
  ['{"a":1}', '{"a":1,"p":["nbs-a"]}'],
  ['{ "p": ["x"] }', '{ "p": ["x", "nbs-a"] }'],
  ['{\r\n\t"a": 1 // why\r\n}', '{\r\n\t"a": 1, // why\r\n\t"p": [\r\n\t\t"nbs-a"\r\n\t]\r\n}'],
  ['{\n    "p": [\n        "x",\n    ],\n}\n', '{\n    "p": [\n        "x",\n        "nbs-a",\n    ],\n}\n'],
  ['{"p": ["x"], "p": [], "__proto__": {"p": 1}}', '{"p": ["x"], "p": ["nbs-a"], "__proto__": {"p": 1}}'],
])("an entry is laid out like the rest of %j", (text, expected) => {
  const merged = merge(text, [{ path: ["p"], item: "nbs-a" }]);
  expect(merged.text).toBe(expected);
  expect(remove(merged.text, merged.record)).toBe(text);
});

test("a deletion holds at every later update, even if the entry is dropped and comes back", () => {
  const first = merge("", [READ, SEND]);
  const text = `{"permissions": {"allow": ["${SEND.item}"]}}`;
  let state = merge(text, [READ, SEND], first.record);
  expect(state.deleted).toEqual([READ]);
  for (const entries of [[READ, SEND], [SEND], [READ, SEND]]) {
    state = merge(state.text, entries, state.record);
    expect(state).toMatchObject({ text, kept: [], deleted: [] });
  }
});

test("an entry that the user had is never claimed", () => {
  const text = '{"permissions": {"allow": ["Bash(nbs-chat read:*)"]}}';
  const merged = merge(text, [READ]);
  expect([merged.text, remove(merged.text, merged.record)]).toEqual([text, text]);
});

test("a value is updated or dropped only if the user has not changed it", () => {
  const entries = (value) => ["nbs-a", "nbs-b"].map((key) => ({ path: [key], value }));
  const first = merge('{"x": 0}', entries(1));
  const updated = merge(first.text.replace('a": 1', 'a": 7'), entries(2), first.record);
  expect(updated).toMatchObject({ text: '{"x": 0, "nbs-a": 7, "nbs-b": 2}', kept: ["your value of nbs-a stays"] });
  expect(merge(updated.text, [], updated.record).text).toBe('{"x": 0, "nbs-a": 7}');
});

const HOMES = ["/home/a", "$HOME", `\${HOME}`, "~"];
test.each(HOMES.flatMap((ours) => HOMES.map((theirs) => [ours, theirs])))("%s respelled as %s", (ours, theirs) => {
  const entries = [allow(`Bash(${ours}/bin/nbs-bus read *)`)];
  const first = merge("", entries);
  const text = first.text.replace(ours, () => theirs).replace(" *)", ":*)");
  const again = merge(text, entries, first.record);
  expect(again).toMatchObject({ text, kept: [] });
  expect(remove(text, again.record)).toBe("");
});

test("a key of another type wins, and is named once", () => {
  const text = '{"permission": "allow"}';
  expect(merge(text, RULES)).toMatchObject({ text, kept: [expect.stringContaining("your value of permission stays")] });
});

test("what the user adds among our entries stays", () => {
  const { text, record } = merge("", [READ, SEND]);
  const edited = text.replace('read *)",', 'read *)", // why\n      "Edit",');
  expect(remove(edited, record)).toBe(
    '{\n  "permissions": {\n    "allow": [\n      // why\n      "Edit"\n    ]\n  }\n}\n',
  );
});

const OURS = '"nbs-chat read *":"allow","nbs-chat read *>*":"ask"';
test.each([
  ['{"bash":{"*":"ask","nbs-*":"deny"}}', `{"bash":{"*":"ask",${OURS},"nbs-*":"deny"}}`],
  ['{"bash":{"nbs-*":"deny"}}', `{"bash":{${OURS},"nbs-*":"deny"}}`],
  ['{"bash":{"rm *":"deny","*":"ask"}}', `{"bash":{"rm *":"deny","*":"ask",${OURS}}}`],
  ['{"bash":{"nbs-*":"deny","*":"ask"}}', '{"bash":{"nbs-*":"deny","*":"ask"}}'],
  ['{"*":"ask","b*":"deny"}', `{"*":"ask","bash*":{${OURS}},"b*":"deny"}`],
  ['{"bash":"ask"}', `{"bash":"ask","bash*":{${OURS}}}`],
  ['{"bash":"deny"}', `{"bash*":{${OURS}},"bash":"deny"}`],
])("where the last match wins, ours follow a catch-all and no other rule: %s", (before, after) => {
  const { text, record } = merge(`{"permission":${before}}`, RULES);
  expect(text).toBe(`{"permission":${after}}`);
  expect(remove(text, record)).toBe(`{"permission":${before}}`);
});

test.each([
  ['{\r\n  "a": 1\r\n  "b": 2}', "comma expected at line 3, column 3"],
  ["{} /* open", "at line 1, column 4"],
  ["\n[]", "expected an object, found array at line 2, column 1"],
  [`{"a":${"[".repeat(100_000)}`, "nested more than 64 deep at line 1, column 69"],
])("text that cannot be merged is refused (%#)", (text, message) => {
  expect(() => merge(text, [READ])).toThrow(EditError);
  expect(() => merge(text, [READ])).toThrow(message);
});

test.each([
  { written: [{ path: ["permissions", "deny"], item: "Bash(nbs-ts *)" }] },
  { written: [allow("Bash(git *)")] },
  { written: [rule("nbs-ts *", "deny")] },
  { written: [rule("nbs-ts *>*", "deny")] },
  { written: [rule("nbs-ts *", "ask")] },
  { written: [{ path: ["tools", "nbs-ts"], value: false }] },
  { written: [{ path: ["permissions"], value: { deny: ["Bash(nbs-ts *)"] } }] },
  { spread: [{ path: [], space: '"hooks": {}' }] },
  { made: "all" },
])("a forged record is refused: %j", (forgery) => {
  const record = { ...merge("", [READ]).record, ...forgery };
  expect(isSettingsRecord(record)).toBe(false);
  expect(() => remove("{}", record)).toThrow(EditError);
});

const gap = fc.constantFrom("", "", " ", "\n", "\n  ", "\r\n\t", " /* c, } */ ", " // c ]\n", "\n// c\r\n", "/*\n*/");
const spaced = (part) => fc.tuple(gap, part, gap).map((parts) => parts.join(""));
const container = ([open, close], members) =>
  fc
    .tuple(fc.tuple(...members.map((member) => fc.option(spaced(member), { freq: 3 }))), fc.boolean(), gap)
    .map(([given, hasComma, last]) => {
      const present = given.filter((member) => member !== null);
      return `${open}${present.join(",")}${hasComma && present.length > 0 ? "," : ""}${last}${close}`;
    });
const object = (shape) =>
  container(
    "{}",
    Object.entries(shape).map(([key, value]) => spaced(value).map((text) => `"${key}":${text}`)),
  );
const word = fc.constantFrom('"ask"', '"deny"');
const settings = fc.oneof(
  { weight: 1, arbitrary: gap },
  {
    weight: 9,
    arbitrary: spaced(
      object({
        permissions: object({ allow: container("[]", [word, word]), deny: container("[]", [word]) }),
        permission: object({ bash: object({ "*": word, "rm *": word }), edit: word }),
      }),
    ),
  },
);
const entries = fc.shuffledSubarray([READ, SEND, SCHEMA, ...RULES]);

function without(value, isDropped) {
  if (typeof value !== "object") return value;
  const pairs = Object.entries(value).map(([key, inner]) => [
    Array.isArray(value) ? "" : key,
    without(inner, isDropped),
  ]);
  return pairs.filter((pair) => !isDropped(JSON.stringify(pair)) && pair[1].length > 0);
}

test("any file survives an install, an update and an uninstall", () => {
  const theirs = (text) => without(parse(text) ?? {}, (pair) => /^[^[]*\[[^[]*(nbs-|\$schema)/.test(pair));
  fc.assert(
    fc.property(settings, entries, entries, (text, first, second) => {
      const installed = merge(text, first);
      const updated = merge(installed.text, second, installed.record);
      expect(isSettingsRecord(updated.record)).toBe(true);
      expect(updated.text.match(/nbs-|\$schema/g) ?? []).toHaveLength(second.length);
      expect(theirs(updated.text)).toEqual(theirs(text));
      expect(merge(updated.text, second, updated.record)).toEqual(updated);
      expect(remove(installed.text, installed.record)).toBe(text);
      expect(remove(updated.text, updated.record)).toBe(text);
    }),
    SEEDED,
  );
});

test("however the user lays the file out afterwards, removal keeps their values and comments", () => {
  const { record } = merge("{}", [READ, SEND]);
  const items = fc.shuffledSubarray([READ.item, SEND.item, "Edit", "Read"]);
  const list = items.chain((names) =>
    container(
      "[]",
      names.map((name) => fc.constant(`"${name}"`)),
    ),
  );
  const comments = (text) => text.match(/\/\/.*|\/\*[\s\S]*?\*\//g);
  const allowed = (text) => parse(text).permissions?.allow ?? [];
  fc.assert(
    fc.property(object({ permissions: object({ allow: list, mode: word }), model: word }), (text) => {
      const removed = remove(text, record);
      expect(allowed(removed)).toEqual(allowed(text).filter((item) => !item.includes("nbs-")));
      expect(parse(removed).model).toBe(parse(text).model);
      expect(comments(removed)).toEqual(comments(text));
    }),
    SEEDED,
  );
});
