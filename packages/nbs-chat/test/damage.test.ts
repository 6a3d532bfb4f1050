import { expect, test } from "vitest";
import { readMessages, sendMessage } from "../src/index.ts";
import { chatBox, encode, FILE, numbered, T0 } from "./chat.ts";

const DAMAGE: [string, (line: string) => string[]][] = [
  ["garbled", (line) => [`${line.slice(0, 5)}!${line.slice(6)}`]],
  ["blanked", (line) => [" ".repeat(line.length)]],
  ["split", (line) => [line.slice(0, 7), line.slice(7)]],
  ["split so that the first piece decodes", (line) => [line.slice(0, 28), line.slice(28)]],
  ["removed", () => []],
];

test.each(DAMAGE)("a line that is %s shifts no id and hides no unread message", async (_, damage) => {
  const { box, ok, run, ids, edit, cursors } = chatBox(numbered(0, 5));
  await ok("cursor-set", "tester", "2");
  const [original = ""] = numbered(1, 2);
  const pieces = damage(original);
  edit((body) => body.splice(1, 1, ...pieces));
  await ok("send", "builder", "more");
  expect(cursors()).toEqual(["tester=1", "builder=4"]);
  expect(await ids("read")).toEqual([0, 2, 3, 4, 5]);
  expect(await ids("read", "--unread=tester")).toEqual([3, 4, 5]);
  const warning = `warning: ${pieces.length} message(s) skipped (decode failure): ${box.path(FILE)}, line 8`;
  const stderr = pieces.length > 0 ? expect.stringContaining(warning) : "";
  expect(await run("count")).toMatchObject({ stdout: "5\n", stderr });
  edit((body) => expect(body.splice(1, pieces.length, original)).toEqual(pieces));
  expect(await readMessages(box.path(FILE))).toMatchObject([0, 1, 2, 3, 4, 5].map((id) => ({ id })));
});

test("the id of a last line that was removed is not given again", async () => {
  const { path, edit, identity } = chatBox([]);
  await sendMessage(path, { handle: "builder", text: "same" });
  await sendMessage(path, { handle: "builder", text: "same" });
  const before = identity();
  edit((body) => body.splice(0));
  expect((await sendMessage(path, { handle: "builder", text: "same" })).id).toBe(2);
  expect(await readMessages(path)).toMatchObject([{ id: 2 }]);
  expect(identity()).toBe(before);
});

test("an edited message keeps its id, a moved one too, and an inserted one is new", async () => {
  const { path, edit } = chatBox(numbered(0, 6));
  await readMessages(path);
  edit((body) => {
    body[1] = encode(`builder|${T0}: redacted`);
    body.splice(3, 0, encode(`builder|${T0}: inserted`));
    body.push(...body.splice(4, 1));
  });
  const messages = await readMessages(path);
  expect(messages.map(({ id, text }) => `${id} ${text}`)).toEqual([
    "0 m0",
    "1 redacted",
    "2 m2",
    "3 m3",
    "4 m4",
    "5 m5",
    "6 inserted",
  ]);
});

test("among identical lines, damage keeps its place and a removal hides nothing unread", async () => {
  const { ok, ids, edit } = chatBox(Array(5).fill(encode(`builder|${T0}: ok`)));
  await ok("cursor-set", "tester", "2");
  edit((body) => body.splice(1, 1, "!"));
  expect(await ids("read")).toEqual([0, 2, 3, 4]);
  edit((body) => body.splice(0, 2));
  expect(await ids("read", "--unread=tester")).toEqual([3, 4]);
});

test("delete and archiving keep a damaged line", async () => {
  const { box, ok, archives, ids } = chatBox([...numbered(0, 5), "bad one", ...numbered(5, 2000), "bad two"]);
  await ok("send", "builder", "more");
  expect(await ok("delete", `--after=${T0 + 1002}`)).toBe("Deleted 999 message(s) (kept 2)");
  expect(box.read(archives()[0] ?? "")).toContain("\nbad one\n");
  expect(box.read(FILE)).toContain("\nbad two\n");
  expect(await ids("read")).toEqual([1000, 1001]);
});

test("taking a damaged line out ends its warning, and moves no id or cursor", async () => {
  const { box, ok, run, ids, edit } = chatBox(numbered(0, 4));
  await ok("cursor-set", "tester", "2");
  edit((body) => body.splice(1, 1, "oops"));
  expect((await run("read")).stderr).toContain("line 8");
  await box.ok("sed", ["-i.bak", "8d", FILE]);
  expect((await run("read")).stderr).toBe("");
  expect(await ids("read", "--unread=tester")).toEqual([3]);
});
