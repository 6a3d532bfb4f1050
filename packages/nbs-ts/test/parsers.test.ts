import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { KeyReader } from "../src/attach/keys.ts";
import { createStripper } from "../src/index.ts";
import { Modes } from "../src/screen/modes.ts";

const bytes = (text) => Buffer.from(text, "latin1");
const cut = (text, size) => text.match(new RegExp(`[^]{1,${size}}`, "g"))?.map(bytes) ?? [];
const pieces = (...choices) => fc.array(fc.constantFrom(...choices), { maxLength: 30 }).map((all) => all.join(""));

function strip(text, options = {}, size = 65_536) {
  const stripper = createStripper(options);
  return Buffer.concat(cut(text, size).map((chunk) => stripper.push(chunk))).toString("latin1");
}

test.each([
  ["a\x1b[1;31mb\x1b[?25l\r\n\tc\x7f\0\x07", "ab\n\tc"],
  ["\x1b]0;title\x07a\x1b]8;;http://x\x1b\\b\x1bP+q54\x1b\\c", "abc"],
  ["\x1b(Ba\x1b=b\x1b7c\x1b\x1b[md", "abcd"],
  ["\xff\xc3\xa9\x1b\xc3\xa9", "\xff\xc3\xa9\xc3\xa9"],
  ["\x1b]0;never ended\nnext\x1b[1\nlast", "\nnext\nlast"],
])("strips %j", (text, stripped) => {
  expect(strip(text)).toBe(stripped);
});

test("an endless OSC swallows only a bounded amount", () => {
  expect(strip(`\x1b]${"x".repeat(200_000)}`).length).toBe(200_000 - 65_534);
});

test("with spacing, cursor moves part words and lines", () => {
  const drawn = "Do\x1b[1Cyou\x1b[9Gtrust\r\x1b[1B\x1b[2Bit\x1b[5;1Hnew\x1b[5;9Hrow\x1b[6;1Hend";
  expect(strip(drawn, { spacing: true })).toBe("Do you trust\nit\nnew row\nend");
  expect(strip(drawn)).toBe("Doyoutrustitnewrowend");
});

test("stripping leaves no control code, and does not depend on where chunks end", () => {
  const text = pieces(..."\x1b\x1b[[]P\\(;15HBCma\x07\r\n\0\xe9");
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 5 }), fc.boolean(), (input, size, spacing) => {
      expect(strip(input, { spacing }, size)).toBe(strip(input, { spacing }));
      expect(strip(input, { spacing })).not.toMatch(/[\0-\x08\x0b-\x1f\x7f]/);
    }),
    SEEDED,
  );
});

test("modes do not depend on where chunks end, can be set again, and are all undone", () => {
  const sequences = "[?1049h [?1049l [?25l [?25h [?1000;1006h [?1000l [4h [>1u [<u [=5u [>4;2m [>4m [4m = > c".split(
    " ",
  );
  const follow = (text, size = 9999) => {
    const modes = new Modes();
    for (const chunk of cut(text, size)) modes.push(chunk);
    return modes;
  };
  const state = (modes) => modes.enterScreen() + modes.set();
  fc.assert(
    fc.property(pieces("x", ...sequences.map((one) => `\x1b${one}`)), fc.integer({ min: 1, max: 7 }), (text, size) => {
      const modes = follow(text);
      expect(state(follow(text, size))).toBe(state(modes));
      expect(state(follow(state(modes)))).toBe(state(modes));
      expect(state(follow(text + modes.undo()))).toBe("");
    }),
    SEEDED,
  );
});

test("Ctrl-\\ is found in each of its spellings, and other keys pass unchanged", () => {
  const others = pieces(
    "a",
    "\x1b",
    "\x1b[A",
    "\x1b[92u",
    "\x1b[92;7u",
    "\x1b[92;5:3u",
    "\x1b[192;5u",
    "\x1b[27;3;92~",
  );
  const spellings = fc.constantFrom("\x1c", "\x1b[92;5u", "\x1b[92;133:1u", "\x1b[1105::92;5u", "\x1b[27;5;92~");
  fc.assert(
    fc.property(others, spellings, fc.integer({ min: 2, max: 20 }), (before, key, at) => {
      const reader = new KeyReader();
      const first = reader.push(bytes(before + key.slice(0, at)));
      const last = first.detach ? first : reader.push(bytes(`${key.slice(at)}after`));
      expect([first.typed.toString(), last.detach]).toEqual([before, true]);
    }),
    SEEDED,
  );
  expect(new KeyReader().push(bytes("\x1b[200~a\x1cb\x1b[201~")).detach).toBe(false);
});
