import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findBlock, isBlockRecord, removeBlock, setBlock } from "../src/edits/block.ts";
import { BEGIN, END, WARNING } from "../src/edits/block-markers.ts";
import { EditError } from "../src/edits/edit-error.ts";

const block = (body) => `${BEGIN}\n${WARNING}\n${body}\n${END}\n`;
const EXAMPLE = `\`\`\`\`md\n\`\`\`\n${BEGIN}\nan example\n${END}\n\`\`\`\``;

test.each([
  ["", block("$& $1")],
  ["mine\n", `mine\n\n${block("$& $1")}`],
  ["mine", `mine\n\n${block("$& $1")}`],
  ["mine\r\n", `mine\n\n${block("$& $1")}`.replaceAll("\n", "\r\n")],
  [`${EXAMPLE}\n`, `${EXAMPLE}\n\n${block("$& $1")}`],
  [`mine\n~~~\n${BEGIN}\n${END}`, `mine\n${block("$& $1")}~~~\n${BEGIN}\n${END}`],
])("the block is added to %j and taken out again", (text, expected) => {
  const set = setBlock(text, "$& $1");
  expect(set.text).toBe(expected);
  expect(removeBlock(set.text, set.record)).toBe(text);
});

test("what the user adds around the block stays, on lines of its own", () => {
  const { text, record } = setBlock("first", "old");
  expect(setBlock(`${text}last`, "new", record).text).toBe(`first\n\n${block("new")}last`);
  expect(removeBlock(`${text}last`, record)).toBe("first\nlast");
  expect(removeBlock(text.replace(BEGIN, `second\n${BEGIN}`), record)).toBe("first\n\nsecond\n");
  expect(removeBlock(text.replaceAll("\n", "\r\n"), record)).toBe("first");
});

test.each([
  [`a\n${BEGIN}\nmine\n`, /^line 2 .*never ends/],
  [`${BEGIN}\nmine\n${EXAMPLE}\n`, /^line 1 .*never ends/],
  [`${END}\n${BEGIN}\n`, /^line 1 .*has not begun/],
  [`${block("a")}${END}`, /^line 5 .*has not begun/],
  [block("a") + block("b"), /^line 5 .*second NBS block/],
  [`<!-- nbs:begin v1\n${END}`, /^line 1 has a damaged/],
  [`${BEGIN}\nnbs:end -->`, /^line 2 has a damaged/],
  [`${BEGIN}\n${END} mine`, /^line 2 has a damaged/],
  [block("a").replace("v1", "v2"), /newer NBS \(v2\)/],
  [`\`\`\`\n${block("a")}`, /^line 1 opens a code fence/],
])("damaged markers stop every edit: %j", (text, message) => {
  for (const edit of [findBlock, removeBlock, (given) => setBlock(given, "new")]) {
    expect(() => edit(text)).toThrow(EditError);
    expect(() => edit(text)).toThrow(message);
  }
});

test("a body that would damage the block is refused, as is a record that NBS did not write", () => {
  expect(() => setBlock("", `a\n${END}\nb`)).toThrow(EditError);
  expect([null, {}, { line_ends: 3 }, { line_ends: "1" }].some(isBlockRecord)).toBe(false);
});

const line = fc.constantFrom("", " ", "# é", "$&", "a\rb", `Use \`${BEGIN}\`.`, `    ${END}`, `> ${END}`, EXAMPLE);
const body = fc.array(line, { maxLength: 5 }).map((lines) => [...lines, "end"].join("\n"));
const file = fc
  .tuple(fc.array(fc.tuple(line, fc.constantFrom("\n", "\r\n"))), fc.constantFrom("", "last", "\r", "```sh\nopen"))
  .map((parts) => parts.flat(2).join(""));

test("any file survives adding, updating and removing the block", () => {
  fc.assert(
    fc.property(file, body, body, (text, first, second) => {
      expect(findBlock(text)).toBeUndefined();
      const added = setBlock(text, first);
      const updated = setBlock(added.text, second, added.record);
      expect(isBlockRecord(added.record)).toBe(true);
      expect(findBlock(added.text)).toEqual({ body: first });
      expect(updated).toEqual(setBlock(text, second));
      expect(setBlock(updated.text, second, updated.record)).toEqual(updated);
      expect(removeBlock(updated.text, updated.record)).toBe(text);
    }),
    SEEDED,
  );
});
