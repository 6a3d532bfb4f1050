import { SEEDED, until } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseEventLine } from "../src/event-json.ts";
import { listPending, readEvent } from "../src/index.ts";
import { inputLines } from "../src/input-lines.ts";
import { createTestBus, refusal } from "./bus.ts";

const line = (payload, fields = {}) => JSON.stringify({ source: "a", type: "b", priority: "low", payload, ...fields });
const withRawPayload = (json) => `{"source":"a", "payload" : ${json} ,"type":"b","priority":"low"}`;
const nested = (levels) => "[".repeat(levels) + "]".repeat(levels);
const batch = (bus, input, ...args) => bus.box.run("nbs-bus", ["publish", "events", "--stdin", ...args], { input });
const payloads = (bus) => listPending(bus.dir).map(({ name }) => readEvent(bus.dir, name).payload);
const printed = (bus) =>
  bus
    .pending()
    .map((name) => `${name}\n`)
    .join("");

test("every line is published in order and its name printed, whatever the bus's dedup window", async () => {
  const bus = createTestBus("dedup-window: 300");
  const texts = Array.from({ length: 300 }, (_, index) => String(index));
  const result = await batch(bus, texts.map((text) => line(text)).join("\n"));
  expect(result).toMatchObject({ code: 0, stdout: printed(bus), stderr: "" });
  expect(payloads(bus)).toEqual(texts);
});

test("--dedup-window drops repeats of pending events and of earlier lines", async () => {
  const bus = createTestBus();
  bus.plant({ source: "a", type: "old", age: 1 });
  const result = await batch(bus, [line("1"), line("2"), line("3", { type: "old" })].join("\n"), "--dedup-window=60");
  expect(result).toMatchObject({ code: 5, stderr: expect.stringMatching(/^Dedup: line 2 .*\nDedup: line 3 .*\n$/) });
  expect(payloads(bus)).toEqual(["", "1"]);
});

test("bad lines are named by number, and their neighbours published", async () => {
  const bus = createTestBus();
  const bad = [
    ["{", "not valid JSON"],
    ["[]", "not a JSON object"],
    [line("", { type: undefined }), '"type" is missing'],
    [line("", { source: 7 }), '"source" must be a string'],
    [line("", { source: "a/b" }), "source must not contain"],
    [line("", { priority: "x".repeat(9999) }), "invalid priority"],
    [line("", { paylod: "x" }), 'unknown field "paylod". Did you mean "payload"?'],
    [line("\ud800"), '"payload" has half'],
    [line("\xe9"), "not UTF-8"],
    [line("x".repeat(2 ** 20 + 1)), "The payload is too long"],
    [withRawPayload(`[${"{},".repeat(2 ** 20)}0]`), "The payload is too long"],
    [withRawPayload(nested(64)), "nested more than 64"],
  ];
  const input = [line("first"), " ", ...bad.map(([text]) => text), line("last")].join("\n");
  const { code, stdout, stderr } = await batch(bus, Buffer.from(input, "latin1"));
  expect([code, stdout, payloads(bus), stderr.length < 2000]).toEqual([4, printed(bus), ["first", "last"], true]);
  for (const [index, [, reason]] of bad.entries()) expect(stderr).toContain(`Error: line ${index + 3}: ${reason}`);
  expect(stderr).toContain("Published 2 events and refused 12 lines");
});

test("a line without end stops the batch", async () => {
  const bus = createTestBus();
  const result = await bus.box.run("sh", [
    "-c",
    `(echo '${line("x")}'; cat /dev/zero) | nbs-bus publish events --stdin`,
  ]);
  expect(result).toMatchObject({
    code: 4,
    stdout: printed(bus),
    stderr: expect.stringContaining("line 2: it is too long"),
  });
  expect(payloads(bus)).toEqual(["x"]);
});

test("the largest payload fits even if every byte is escaped", async () => {
  const bus = createTestBus();
  expect((await batch(bus, line("\x01".repeat(2 ** 20)))).code).toBe(0);
  expect(payloads(bus)[0].length).toBe(2 ** 20);
});

test("a producer's events appear as it writes them, also once nobody reads their names", async () => {
  const bus = createTestBus();
  const publisher = bus.box.start("nbs-bus", ["publish", "events", "--stdin"]);
  publisher.child.stdin.write(`${line("1")}\n`);
  expect(await until(publisher.stdout)).toBe(printed(bus));
  publisher.child.stdout.destroy();
  publisher.child.stdin.write(`${line("2")}\n`);
  await until(() => bus.pending().length === 2);
  publisher.child.stdin.end(line("3"));
  expect([(await publisher.done).code, payloads(bus)]).toEqual([0, ["1", "2", "3"]]);
});

test.each([
  [2, ["1"]],
  [4, []],
])("a full disk at sync %i publishes just what is printed, and names the line", async (nth, kept) => {
  const bus = createTestBus();
  bus.box.mkdir("events/processed");
  const fault = bus.box.write(
    "fault.cjs",
    `const fs = require("node:fs"); let calls = 0;
    fs.fsyncSync = () => { if (++calls === ${nth}) throw Object.assign(new Error(), { code: "ENOSPC" }); };`,
  );
  const options = { input: `${line("1")}\n${line("2")}\n${line("3")}\n`, env: { NODE_OPTIONS: `--require ${fault}` } };
  const { code, stdout, stderr } = await bus.box.run("nbs-bus", ["publish", "events", "--stdin"], options);
  expect([code, stdout, payloads(bus)]).toEqual([1, printed(bus), kept]);
  expect(stderr).toContain(`cannot publish line ${kept.length + 1}: no space left`);
});

test("--stdin takes no event words, and without it they are required", async () => {
  const bus = createTestBus();
  expect(await bus.run("publish", "a", "b", "low", "--stdin")).toMatchObject(refusal(4, "give - in its place"));
  expect(await bus.run("publish", "a")).toMatchObject(refusal(4, "publish requires <type> <priority>\n"));
});

test("a payload that is not a string is kept as written, and what follow prints is a good line", () => {
  const parse = (text) => parseEventLine(Buffer.from(text));
  for (const json of ["12345678901234567890", "1.10", "false", nested(63)]) {
    expect(parse(withRawPayload(json)).payload).toBe(json);
  }
  const event = { source: "a", type: "b", priority: "low", payload: "" };
  expect(parse('\ufeff{"name":"n","time":"t","Source":"a","TYPE":"b","priority":"Low","payload":null}')).toEqual(event);
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => {
      const json = JSON.stringify({ payload: value });
      expect(parse(withRawPayload(json)).payload).toBe(json);
    }),
    SEEDED,
  );
});

test("any encoding, line end and chunk size gives the same numbered lines", async () => {
  const encoders = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  const texts = [line("é😀"), "", line("\u0a0d")];
  const forms = [fc.constantFrom(...encoders), fc.constantFrom("", "\ufeff"), fc.constantFrom("\n", "\r\n", "\r")];
  await fc.assert(
    fc.asyncProperty(...forms, fc.integer({ min: 1, max: 70 }), async (encode, mark, end, size) => {
      const bytes = encode(mark + texts.join(end));
      const chunks = [];
      for (let start = 0; start < bytes.length; start += size) chunks.push(bytes.subarray(start, start + size));
      const found = [];
      for await (const lines of inputLines(chunks)) found.push(...lines);
      expect(found.map(({ number, bytes }) => [number, String(bytes).trim()])).toEqual(
        texts.map((text, index) => [index + 1, text]),
      );
    }),
    SEEDED,
  );
});

test("pretty-printed JSON is refused, with the way to mend it", async () => {
  const bus = createTestBus();
  const result = await batch(bus, JSON.stringify(JSON.parse(line("text")), null, 2));
  expect(result).toMatchObject(refusal(4, "line 1: not valid JSON. Write one object per line"));
  expect([result.stderr.match(/jq -c/g).length, bus.pending()]).toEqual([6, []]);
});
