import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatEvent, parseEvent, parseUsualHeader } from "../src/event-text.ts";
import { listPending, readEvent } from "../src/index.ts";
import { createTestBus } from "./bus.ts";

const label = fc.stringMatching(/^[a-cA-C0-9é日:#|'"-]{1,12}$/);
const piece = fc.constantFrom("\n", "\r", "\r\n", "\u2028", " ", "\t", "\0", "priority: low", "payload: |", "é", "$&");
const event = fc.record({
  source: label,
  type: label,
  priority: fc.constantFrom("critical", "high", "normal", "low"),
  payload: fc.oneof(fc.string({ unit: piece }), fc.string({ unit: "grapheme" })),
});

test("every event reads back, less a last line end, and both readers agree", () => {
  fc.assert(
    fc.property(event, ({ payload, ...fields }) => {
      const bytes = Buffer.from(formatEvent({ ...fields, payload }, new Date(0)));
      const header = { ...fields, dedupKey: `${fields.source}:${fields.type}` };
      expect(parseEvent(bytes)).toEqual({ ...header, payload: payload.replace(/\n$/, ""), isGuessed: false });
      const isAscii = /^[!-~]+$/.test(header.dedupKey);
      expect(parseUsualHeader(bytes.toString("latin1"))).toEqual(isAscii ? header : undefined);
    }),
    SEEDED,
  );
});

test("any cut of a header gives the right fields or none", () => {
  const text = formatEvent({ source: "builder", type: "note", priority: "critical" }, new Date(0));
  for (let length = 0; length < text.length; length++) expect(parseUsualHeader(text.slice(0, length))).toBeUndefined();
});

test("a stray byte is warned of, and spares the text around it", async () => {
  const bus = createTestBus();
  const name = bus.plant();
  bus.box.write(`events/${name}`, Buffer.concat([Buffer.from(`${CLEAN}  日本`), Buffer.from([0xe9])]));
  const { stdout, stderr } = await bus.run("read", name, "--json");
  expect([JSON.parse(stdout).payload, stderr]).toEqual(["café\n\n two\n日本é", expect.stringContaining("not UTF-8")]);
});

const CLEAN = "source: builder\ntype: note\npriority: high\npayload: |\n  café\n  \n   two\n";

test.each([
  ["CRLF and a BOM", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["capitals and loose spaces", CLEAN.replace("priority: high", "Priority :HIGH  # now").replace("note", "note ")],
  ["blank lines", `\n${CLEAN.replace("\n  \n", "\n\n")}\n\n`],
  ["no last line end", CLEAN.trimEnd()],
])("an event saved with %s reads like a clean one", (_, content) => {
  const bus = createTestBus();
  const name = bus.plant();
  bus.box.write(`events/${name}`, content);
  const fields = { name, source: "builder", type: "note", priority: "high" };
  expect(listPending(bus.dir)).toMatchObject([fields]);
  expect(readEvent(bus.dir, name)).toMatchObject({ ...fields, payload: "café\n\n two" });
});
