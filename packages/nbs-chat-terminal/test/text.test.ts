import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { fit, printable, wrapLines } from "../src/ui/text.ts";

const piece = fc.oneof(
  fc.constantFrom(" ", "  ", "\n", "\t", "word", "漢", "👩‍👩‍👧", "🇳🇴", "e\u0301", "\x1b[2J", "\x9b", "\u202e", "\r"),
  fc.string(),
);
const texts = fc.array(piece, { maxLength: 150, size: "max" }).map((pieces) => pieces.join(""));

test("wrapped text fits, is harmless, and loses nothing but spaces", () => {
  fc.assert(
    fc.property(texts, fc.integer({ min: 2, max: 40 }), (text, columns) => {
      const rows = wrapLines(text, columns);
      expect(
        [...rows, fit(text, columns)].filter((row) => stringWidth(row) > columns || /[\p{Cc}\u202e]/u.test(row)),
      ).toEqual([]);
      expect(rows.join("").replaceAll(" ", "")).toBe(printable(text).replace(/[ \n]/g, ""));
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("rows end between words, and keep their indentation", () => {
  expect(wrapLines("one two three\n\n  abcdefghij", 7)).toEqual(["one two", "three", "", "  abcde", "fghij"]);
});
