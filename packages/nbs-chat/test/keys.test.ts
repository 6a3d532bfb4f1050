import { rmSync } from "node:fs";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { listPending } from "nbs-bus";
import { expect, test } from "vitest";
import { mayHoldKey } from "../src/format/keys.ts";
import { decodeLine, encodeLine } from "../src/format/lines.ts";
import { readMessages, sendMessage } from "../src/index.ts";
import { chatBox, encode, FILE, numbered, range, T0 } from "./chat.ts";

const keyed = (from: number, to: number) => range(from, to).map((n) => encode(`builder|${T0}|key=k${n}: m${n}`));

test("any key survives its line, and is never ruled out of it", () => {
  const key = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.stringMatching(/^[|: %\n=a]{1,9}$/));
  const property = fc.property(fc.stringMatching(/^[a-z]{1,6}$/), key, fc.string(), (handle, key, text) => {
    const line = encodeLine({ id: 0, handle, time: T0, text, key });
    expect(decodeLine(line)).toEqual({ handle, time: T0, text, key });
    expect(mayHoldKey(line.source, key)).toBe(true);
    expect(mayHoldKey(line.source, `another ${key} altogether`)).toBe(false);
  });
  fc.assert(property, SEEDED);
});

test("racing sends with one key add one message and one set of events", async () => {
  const { box, run, json } = chatBox([], ".nbs/chat/live.chat");
  const bus = box.mkdir(".nbs/events");
  const results = await Promise.all(range(0, 6).map(() => run("send", "builder", "@tester hi", "--key=a|b: c")));
  for (const result of results) expect(result).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect(await json("read")).toEqual([{ id: 0, handle: "builder", time: expect.any(String), text: "@tester hi" }]);
  const line = Buffer.from(box.read(".nbs/chat/live.chat").split("\n")[6] ?? "", "base64").toString();
  expect(line).toMatch(/^builder\|\d+\|key=a%7Cb%3A%20c: @tester hi$/);
  expect(listPending(bus)).toHaveLength(2);
  const other = await run("send", "builder", "other", "--key=a|b: c");
  expect(other).toMatchObject({ code: 0, stderr: expect.stringContaining("nothing was sent: message 0") });
});

test("only the whole key in the third field counts", async () => {
  const { path } = chatBox([encode(`a|${T0}: x|key=k: y`), encode(`a|${T0}|k: signed`), ...keyed(1, 2)]);
  expect(await sendMessage(path, { handle: "a", text: "new", key: "k" })).toMatchObject({ id: 3, isRepeat: false });
  for (const key of ["", "é".repeat(513), "\ud800"]) {
    await expect(sendMessage(path, { handle: "a", text: "b", key })).rejects.toMatchObject({ exitCode: 4 });
  }
});

test("a key is found in an archive, with or without the companion and the index", async () => {
  const { box, path, run, archives } = chatBox(keyed(0, 2000));
  await sendMessage(path, { handle: "builder", text: "more" });
  const [companion, index] = [`${FILE}.meta`, `${archives()[0]}.meta`];
  for (const lost of [[], [companion], [index], [companion]]) {
    for (const name of lost) rmSync(box.path(name));
    expect(await run("send", "builder", "m7", "--key=k7")).toMatchObject({ code: 0, stderr: "" });
    expect(await readMessages(path, { last: 1 })).toMatchObject([{ id: 2000 }]);
  }
  const repeat = await sendMessage(path, { handle: "builder", text: "m7", key: "k7" });
  expect(repeat).toMatchObject({ id: 7, time: T0, isRepeat: true });
});

test("a new key opens no archive", async () => {
  const { box, path, run, archives } = chatBox([...keyed(0, 1000), ...numbered(1000, 3000)]);
  for (const text of "ab") await sendMessage(path, { handle: "builder", text });
  expect(archives()).toHaveLength(2);
  for (const name of archives()) box.write(name, "opening this would warn");
  expect(await run("send", "builder", "new", "--key=new")).toMatchObject({ code: 0, stderr: "" });
  expect((await run("send", "builder", "m7", "--key=k7")).stderr).toContain("damaged archive");
});
