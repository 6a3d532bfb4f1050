import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTime } from "../src/cli/time.ts";
import { formatChatFile, parseChatFile } from "../src/format/chat-file.ts";
import { formatCompanion, newCompanion, parseCompanion } from "../src/format/companion.ts";
import { formatCursors, parseCursors } from "../src/format/cursors.ts";
import { decodeLine, encodeLine, splitLines } from "../src/format/lines.ts";
import { assignIds } from "../src/store/assign-ids.ts";
import { numbered, T0 } from "./chat.ts";

const handle = fc.stringMatching(/^[a-zé_:)\]-]{1,20}$/);
const message = fc.record({
  handle,
  time: fc.integer({ min: 1 }),
  text: fc.string({ unit: "binary", maxLength: 400 }),
});
const linesOf = (texts: string[]) => splitLines(Buffer.from(texts.join("\n")), 0, 1);

test("a chat file gives back its messages and its own length", () => {
  const property = fc.property(fc.array(message), (messages) => {
    const header = { lastWriter: "a", participants: new Map(messages.map((one) => [one.handle, one.time])) };
    const bytes = formatChatFile({ header, lines: messages.map((one, id) => encodeLine({ id, ...one })) });
    const file = parseChatFile(bytes);
    expect(file?.header).toEqual(header);
    expect(file?.lines.map(decodeLine)).toEqual(messages);
    expect(bytes.toString()).toContain(`\nfile-length: ${bytes.length}\n`);
  });
  fc.assert(property, SEEDED);
});

test("the length is right where it gains a digit", () => {
  for (let size = 860; size < 920; size++) {
    const bytes = formatChatFile({
      header: { lastWriter: "a", participants: new Map() },
      lines: linesOf(["x".repeat(size)]),
    });
    expect(bytes.toString()).toContain(`\nfile-length: ${bytes.length}\n`);
  }
});

test("a stored companion keeps its meaning", () => {
  const stored = `{"schema_version":1,"identity":"ab","next_id":4,"members":[],"behind":{},"archives":[],"disowned":[],
    "ranges":[[3,4]],"lost":[],"marks":[330506917]}`;
  const [line] = linesOf(["YnVpbGRlcnwxNzc1MDAwMDAwOiBoZWxsbw=="]);
  expect(parseCompanion(Buffer.from(stored), "")).toMatchObject({ ids: [3], marks: [line?.mark] });
});

test("cursors and companions give back what was written, and no bytes make their readers throw", () => {
  const cursors = fc.array(fc.tuple(handle, fc.nat(1e6))).map((pairs) => new Map(pairs));
  const property = fc.property(
    cursors,
    fc.uniqueArray(fc.nat(30)),
    fc.uint8Array(),
    fc.json(),
    (behind, ids, noise, json) => {
      expect(parseCursors(Buffer.from(formatCursors(behind))).positions).toEqual(behind);
      const marks = ids.sort((a, b) => a - b).map((id) => id * 7);
      const companion = { ...newCompanion(), nextId: 31, ids, marks, behind, seal: { size: 1, time: 2 } };
      expect(parseCompanion(Buffer.from(formatCompanion(companion)), "")).toEqual(companion);
      for (const bytes of [Buffer.from(noise), Buffer.from(json)]) {
        parseCursors(bytes);
        expect(parseCompanion(bytes, "") ?? parseChatFile(bytes)).toBeUndefined();
      }
    },
  );
  fc.assert(property, SEEDED);
});

test("whatever is done to other lines, an untouched one keeps its id and no id is used twice", () => {
  const fate = fc.tuple(
    fc.constantFrom("keep", "keep", "remove", "garble", "split", "copy"),
    fc.integer({ min: 1, max: 30 }),
  );
  const property = fc.property(fc.array(fate, { maxLength: 20 }), fc.nat(3), (fates, appended) => {
    const texts = numbered(0, fates.length);
    const slots = linesOf(texts).map(({ mark }, id) => ({ id, mark }));
    const edited = fates.flatMap(([kind, at], id) => {
      const text = texts[id] ?? "";
      return {
        keep: [text],
        remove: [],
        garble: [`!${text}`],
        split: [text.slice(0, at), text.slice(at)],
        copy: [text, text],
      }[kind];
    });
    const lines = linesOf([...edited, ...numbered(100, 100 + appended)]);
    assignIds(lines, slots, slots.length);
    const found = lines
      .filter(({ id }) => id !== undefined)
      .map((line) => ({ id: line.id, text: decodeLine(line)?.text }));
    fates.forEach(([kind], id) => {
      if (kind === "keep" || kind === "copy") expect(found).toContainEqual({ id, text: `m${id}` });
    });
    expect(new Set(found.map(({ id }) => id)).size).toBe(found.length);
    for (const { id } of lines.slice(edited.length)) expect(id).toBeGreaterThanOrEqual(slots.length);
  });
  fc.assert(property, SEEDED);
});

test("times are read with a zone, an offset or as epoch seconds, and nothing else is", () => {
  const same = ["2026-03-31T23:33:20Z", "2026-04-01T01:33:20+0200", "2026-03-31 18:33:20-05:00", `${T0}`];
  expect(same.map(parseTime)).toEqual(same.map(() => T0));
  for (const bad of [
    "",
    "5",
    "5w",
    "-5m",
    "2026-02-30",
    "2026-03-31Z",
    "2026-13-01T00:00:00",
    "2026-03-31T24:00:00",
    "2026-03-31T00:00:00+9999",
  ]) {
    expect(parseTime(bad)).toBeUndefined();
  }
});

test("a handle with an accent survives a legacy code page, and a stray byte on another line", () => {
  const header = Buffer.from("=== nbs-chat ===\nparticipants: zoé(1)\n---\n", "latin1");
  expect(parseChatFile(header)?.header.participants).toEqual(new Map([["zoé", 1]]));
  const stray = Buffer.concat([Buffer.from("# \x97\n", "latin1"), Buffer.from("zoé=2\n")]);
  for (const bytes of [stray, Buffer.from("zoé=2\n", "latin1")]) {
    expect(parseCursors(bytes).positions).toEqual(new Map([["zoé", 2]]));
  }
});
