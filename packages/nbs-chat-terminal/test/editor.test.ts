import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import type { TeamView } from "nbs-team";
import { expect, test } from "vitest";
import { interpret } from "../src/ui/commands/table.ts";
import { KeyDecoder } from "../src/ui/input/decoder.ts";
import { editKey, emptyEditor, withDraft } from "../src/ui/input/editor.ts";
import { layoutInput } from "../src/ui/input/input-view.tsx";
import { widthOf } from "../src/ui/text.ts";
import { DOWN, LEFT, RIGHT, UP } from "./typing.ts";

const FAMILY = "👨‍👩‍👧";
const members = [
  { handle: "gone", kind: "agent", alive: false },
  { handle: "sh", kind: "agent", alive: true, hears: false },
  { handle: "scribe", kind: "agent", alive: true },
  { handle: "supervisor", kind: "agent", alive: true },
  { handle: "fix-09be", kind: "worker" },
];
const nodes = [{ name: "rack", state: "reachable", members: [{ handle: "tester", kind: "agent", alive: true }] }];
const team = { members, nodes } as TeamView;

function typed(keys: string, start = emptyEditor()) {
  let editor = start;
  const sent: string[] = [];
  for (const event of new KeyDecoder().push(keys)) {
    const result = editKey(editor, event, team);
    editor = result.editor;
    if (result.submitted !== undefined) sent.push(result.submitted);
  }
  return { editor, sent, shown: `${editor.text.slice(0, editor.caret)}|${editor.text.slice(editor.caret)}` };
}

test.each([
  [`a${FAMILY}e\u0301\x7f${LEFT}`, `a|${FAMILY}`],
  ["🇫🇷🇩🇪\x01\x04", "|🇩🇪"],
  ["one two/three\x17", "one |"],
  ["one two/three\x1b\x7f", "one two/|"],
  ["one two\x1bb\x0b\x01\x19", "two|one "],
  ["one two\x01\x1bf\x1bd", "one|"],
  ["one\ntwo\x15\x15", "one|"],
  [`one\x1b\rlonger${UP}`, "one|\nlonger"],
  [`a\rb\rdraft${UP}${UP}${UP}`, "a|"],
  [`a\rb\rdraft${UP}${UP}${DOWN}${DOWN}${DOWN}`, "draft|"],
  [`a\rb\nc\r${UP}${UP}`, "a|"],
  [`a\rdraft${UP}\r${UP}${UP}`, "draft|"],
  [`draft\x03${UP}`, "draft|"],
  ["draft\x03\x03\x19", "draft|"],
  ["ask @SU\t", "ask @supervisor |"],
  ["@s\t\t\t", "@scribe|"],
  ["@\x1b[Z", "@team|"],
  ["@\t", "@scribe|"],
  ["@g\t", "@gone |"],
  ["@tes\t", "@tester |"],
  ["me@s\t", "me@s|"],
  ["/dis\t\t", "/dismiss fix-09be |"],
  ["/theme h\t", "/theme high-contrast |"],
  ["see /dis\t", "see /dis|"],
  ["a\x14\x07\x0f\x12\x0c\x1a\x1b[5~\x1b[1;2D", "a|"],
])("typing %j leaves %j", (keys, shown) => {
  expect(typed(keys).shown).toBe(shown);
});

test("only Enter sends, and never a blank draft", () => {
  expect(typed("no\x03\r \n\r\x03\x1b[200~ a\rb\x07\x1b[201~\r").sent).toEqual([" a\nb\x07"]);
});

test("after any keys the caret is between graphemes, and the draft fits its room", () => {
  const texts = ["word ", "@s", "/re", "漢", FAMILY, "🇫", "\u0301", "\n", "\x1b[200~\x1b[2J\tx\x1b[201~"];
  const keys = [UP, DOWN, LEFT, RIGHT, "\x1bb", "\x1bf", "\x1bd", ..."\t\r\x7f\x01\x03\x04\x05\x0b\x15\x17\x19"];
  const typing = fc.array(fc.constantFrom(...texts, ...texts, ...keys), { maxLength: 60, size: "max" });
  const property = fc.property(
    typing,
    fc.integer({ min: 12, max: 40 }),
    fc.integer({ min: 1, max: 5 }),
    (all, columns, rows) => {
      const { editor } = typed(all.join(""));
      const starts = Array.from(new Intl.Segmenter().segment(editor.text), ({ index }) => index);
      expect([...starts, editor.text.length]).toContain(editor.caret);
      const layout = layoutInput(editor, team, "me> ", columns, rows);
      expect(layout.height).toBeLessThanOrEqual(rows);
      expect(layout.rows[layout.cursor.row]).toBeDefined();
      expect(layout.cursor.column).toBeLessThan(columns);
      for (const line of [...layout.rows.map(({ margin, text }) => margin + text), layout.hint ?? ""]) {
        expect(widthOf(line)).toBeLessThanOrEqual(columns);
        expect(line).not.toMatch(/\p{Cc}/u);
      }
    },
  );
  fc.assert(property, SEEDED);
});

test("a draft of 1 MiB is shown around its caret", () => {
  const editor = withDraft(emptyEditor(), `start${"漢x".repeat(262_144)}\nend`);
  const atEnd = layoutInput(editor, team, "me> ", 80, 4);
  expect([atEnd.rows[0]?.margin, atEnd.rows[3]?.text, atEnd.cursor]).toEqual(["  ↑ ", "end", { row: 3, column: 7 }]);
  const atStart = layoutInput(typed(`${UP}\x01${RIGHT}`, editor).editor, team, "me> ", 80, 4);
  expect([atStart.rows[0]?.text.slice(0, 6), atStart.rows[3]?.margin]).toEqual(["start漢", "  ↓ "]);
  expect(atStart.cursor).toEqual({ row: 0, column: 5 });
});

test("a slash makes a command only before a plain word", () => {
  expect(interpret("/usr/bin/x fails")).toEqual({ kind: "message", text: "/usr/bin/x fails" });
  expect(interpret("//help")).toEqual({ kind: "message", text: "/help" });
  expect(interpret("/Sea  a  b")).toMatchObject({ command: { name: "search" }, rest: "a  b" });
  expect(() => interpret("/pau")).toThrow("Type /pause in full");
  expect(() => interpret("/res")).toThrow("/results, /resume, /restart");
  expect(() => interpret("/serach x")).toThrow("Did you mean /search?");
});
