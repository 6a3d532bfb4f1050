import { readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { SEEDED, until } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeEntries, splitLines } from "../src/format/lines.ts";
import { readMessages, readUnread, sendMessage } from "../src/index.ts";
import { sealedBody } from "../src/store/body.ts";
import { sealOf } from "../src/store/seal.ts";
import { chatBox, FILE, numbered, range } from "./chat.ts";

const sealIn = (path: string) => JSON.parse(readFileSync(`${path}.meta`, "utf8")).seal;
const actual = (path: string) => [statSync(path).size, Math.floor(statSync(path).mtimeMs)];

/** Garbles message 1 in place, keeping the size. */
function garble(path: string) {
  const [line = ""] = numbered(1, 2);
  writeFileSync(path, readFileSync(path, "utf8").replace(line, `!${line.slice(1)}`), { flag: "r+" });
}

test("a send seals the file, and an edit of the same size straight after it is seen", async () => {
  const { path, run } = chatBox(numbered(0, 3));
  await sendMessage(path, { handle: "builder", text: "more" });
  const sealed = actual(path);
  garble(path);
  expect(sealIn(path)).toEqual(sealed);
  expect(await run("count")).toMatchObject({ stdout: "3\n", stderr: expect.stringContaining("line 8") });
  await sendMessage(path, { handle: "builder", text: "more" });
  expect(sealIn(path)).toBeNull();
});

test("an edit is seen even if the file's time is put back", async () => {
  const { path, ok } = chatBox(numbered(0, 3));
  await sendMessage(path, { handle: "builder", text: "more" });
  const { mtimeMs } = statSync(path);
  garble(path);
  await until(() => {
    utimesSync(path, mtimeMs / 1000, mtimeMs / 1000);
    return statSync(path).ctimeMs > statSync(`${path}.meta`).ctimeMs;
  });
  expect(sealIn(path)).toEqual(actual(path));
  expect(await ok("count")).toBe("3");
});

test("a file from other hands is sealed once its time is past, if it is as NBS would write it", async () => {
  for (const [ending, isSealed] of [
    ["", true],
    ["\n", false],
  ] as const) {
    const { box, path } = chatBox(numbered(0, 3));
    box.write(FILE, box.read(FILE) + ending);
    utimesSync(path, 1000, 1000);
    await readUnread(path, "tester", () => {});
    expect(sealIn(path)).toEqual(isSealed ? actual(path) : null);
    await sendMessage(path, { handle: "builder", text: "m3" });
    expect((await readMessages(path)).map(({ text }) => text)).toEqual(["m0", "m1", "m2", "m3"]);
  }
  const isOld = (mtimeMs: number, readAt: number) => sealOf({ chat: { mtimeMs, size: 1 }, readAt }) !== undefined;
  expect([isOld(5001, 5005), isOld(5001, 5100), isOld(6000, 7900), isOld(6000, 9000)]).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

test("under a seal, any run of lines has its own ids, also where a byte has rotted", () => {
  const rot = fc.option(fc.tuple(fc.nat(), fc.constantFrom(0x21, 0x0a)));
  const property = fc.property(fc.nat(9), fc.nat(9), fc.nat(9), rot, (count, from, length, rot) => {
    const texts = numbered(100, 100 + count);
    const bytes = Buffer.from(texts.map((text) => `${text}\n`).join(""));
    const marks = splitLines(bytes, 0, 1).map(({ mark }) => mark);
    if (rot && count > 0) bytes[rot[0] % bytes.length] = rot[1];
    const whole = bytes.toString().split("\n");
    let isNamed = false;
    const body = sealedBody(bytes, 1, { ids: range(100, 100 + count), marks }, () => (isNamed = true));
    const asked = range(100, 100 + count).slice(from, from + length);
    const found = decodeEntries(body.entries(from, from + length));
    // A piece of a split line may decode, though not as the same sender.
    expect(
      found
        .filter(({ handle, text }) => handle === "builder" && text.length === 4)
        .map(({ id, text }) => `${id} ${text}`),
    ).toEqual(asked.filter((id) => whole.includes(texts[id - 100])).map((id) => `${id} m${id}`));
    if (found.length < asked.length) expect(isNamed).toBe(true);
  });
  fc.assert(property, SEEDED);
});
