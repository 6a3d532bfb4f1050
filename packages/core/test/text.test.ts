import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as core from "../src/index.ts";

const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const prose = fc.string({ unit: "grapheme" }).map((text) => `# ${text}`);

test("text reads the same in every Unicode form, and is written back in that form", () => {
  const encoders = fc.constantFrom(Buffer.from, (text) => Buffer.from(text, "utf16le"), utf16be);
  fc.assert(
    fc.property(prose, encoders, fc.constantFrom("", "\ufeff"), (text, encode, mark) => {
      const bytes = encode(mark + text);
      expect(core.decodeText(bytes)).toMatchObject({ text, hasBom: mark !== "" });
      expect(core.encodeText(core.decodeText(bytes))).toEqual(bytes);
    }),
    SEEDED,
  );
});

test("any bytes at all are written back unharmed", () => {
  const start = fc.constantFrom([], [0xef, 0xbb, 0xbf, 0x41], [0xff, 0xfe], [0xfe, 0xff], [65, 0, 66, 0]);
  fc.assert(
    fc.property(start, fc.array(fc.nat(65535)), (first, pairs) => {
      const bytes = Buffer.from([...first, ...pairs.flatMap((pair) => [pair >> 8, pair & 255])]);
      expect(core.encodeText(core.decodeText(bytes))).toEqual(bytes);
    }),
    SEEDED,
  );
});

test("a Latin-1 file becomes UTF-8 only when an edit needs it", () => {
  const decoded = core.decodeText(Buffer.from("café", "latin1"));
  expect(core.encodeText({ ...decoded, text: `${decoded.text}é` })).toEqual(Buffer.from("caféé", "latin1"));
  expect(core.encodeText({ ...decoded, text: `${decoded.text} ✓` }).toString()).toBe("café ✓");
});

test("a stray byte garbles nothing around it, on reading or after an edit", () => {
  const bytes = Buffer.concat([Buffer.from("naïve caf"), Buffer.of(0xe9)]);
  const decoded = core.decodeText(bytes);
  expect(core.readableText(bytes)).toBe("naïve café");
  expect(core.readableText(Buffer.of(0x93, 0x61, 0x94))).toBe("“a”");
  expect(core.encodeText({ ...decoded, text: `${decoded.text} ✓` }).toString()).toBe("naïve café ✓");
});

test("a text file gets LF line ends, and is refused past 1 MiB", () => {
  const box = createSandbox();
  expect(core.readTextFile(box.write("f", "\ufeffa\r\nb\rc\n"))).toBe("a\nb\nc\n");
  expect(core.readTextFile(box.write("f", "x".repeat(core.MAX_TEXT_BYTES)))).toHaveLength(core.MAX_TEXT_BYTES);
  expect(() => core.readTextFile(box.write("f", "x".repeat(core.MAX_TEXT_BYTES + 1)))).toThrow(core.UsageError);
});

test.each([
  ["pubilsh", "publish"],
  ["STATUS", "status"],
  ["pub", "publish"],
  ["akc", "ack"],
  ["ackall", "ack-all"],
  ["frobnicate", undefined],
  ["", undefined],
  ["x".repeat(300), undefined],
])("the nearest command to %.20s is %s", (word, expected) => {
  expect(core.nearest(word, ["publish", "ack", "ack-all", "status"])).toBe(expected);
});

test("numbers are plain digits within their bounds", () => {
  expect(["0", "007", "12"].map((text) => core.parseInteger(text))).toEqual([0, 7, 12]);
  for (const text of ["", " 1", "1\n", "-1", "1e3", "0x10", "1.0", "9007199254740993"]) {
    expect(core.parseInteger(text)).toBeUndefined();
  }
  expect([core.parseInteger("0", 1), core.parseInteger("6", 1, 5)]).toEqual([undefined, undefined]);
  expect([undefined, "0", "0.5"].map(core.parseTimeout)).toEqual([undefined, 0, 500]);
  expect(() => core.parseTimeout("-1")).toThrow(core.UsageError);
});

test("random hex has the length asked for, and differs", () => {
  expect(core.randomHex(5)).toMatch(/^[0-9a-f]{5}$/);
  expect(core.randomHex(32)).not.toBe(core.randomHex(32));
});
