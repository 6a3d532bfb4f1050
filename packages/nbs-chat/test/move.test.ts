import { readlinkSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { createChat, isLiveChatName, joinChat, moveChat, readMessages, sendMessage } from "../src/index.ts";
import { archiveText, chatBox, FILE, numbered, range } from "./chat.ts";

test("a moved chat keeps its identity, ids, cursors and archives", async () => {
  const { box, path, identity } = chatBox(numbered(3, 5));
  box.write("live-20260101-000000-archive.chat", archiveText(numbered(0, 3)));
  box.write(`${FILE}.cursors`, "tester=0\n");
  await joinChat(path, "scribe");
  const before = identity();
  const to = `${box.mkdir("old")}/live-1.chat`;
  await moveChat(path, to);
  await moveChat(path, to);
  expect(box.list(".")).toEqual(["old"]);
  expect(box.list("old")).toEqual([
    "live-1-20260101-000000-archive.chat",
    "live-1-20260101-000000-archive.chat.meta",
    "live-1.chat",
    "live-1.chat.cursors",
    "live-1.chat.meta",
  ]);
  const unread = async (handle: string) =>
    (await box.json("nbs-chat", ["read", to, `--unread=${handle}`, "--json"])).map(({ id }) => id);
  expect(await unread("scribe")).toEqual(range(0, 5));
  expect(await unread("tester")).toEqual([4]);
  expect(JSON.parse(box.read(`${to}.meta`))).toMatchObject({ identity: before, members: ["scribe"] });
});

test("a move never overwrites", async () => {
  const { box, path } = chatBox(numbered(0, 1));
  const to = box.path("other.chat");
  await createChat(to);
  await sendMessage(to, { handle: "tester", text: "mine" });
  await expect(moveChat(path, to)).rejects.toThrow(/already exists/);
  await expect(moveChat(box.path("none.chat"), box.path("neither.chat"))).rejects.toThrow(/not found/);
  expect(await readMessages(to)).toMatchObject([{ text: "mine" }]);
  expect(await readMessages(path)).toMatchObject([{ text: "m0" }]);
});

test("a file that is no chat, and a link, are simply moved", async () => {
  const { box, path } = chatBox(numbered(0, 1));
  box.mkdir("old");
  symlinkSync(FILE, box.path("link.chat"));
  await moveChat(box.write("notes.chat", "notes"), box.path("old/notes.chat"));
  await moveChat(box.path("link.chat"), box.path("old/link.chat"));
  expect(box.list(".")).toEqual([FILE, "old"]);
  expect(box.list("old")).toEqual(["link.chat", "notes.chat"]);
  expect(box.read("old/notes.chat")).toBe("notes");
  expect(readlinkSync(box.path("old/link.chat"))).toBe(path);
});

test("a live chat's name is told from those of the files beside it", () => {
  const names = ["a.chat", "my-archive.chat", "a-20260101-000000-archive.chat", "a.chat.meta", ".a.chat.pending"];
  expect(names.filter(isLiveChatName)).toEqual(["a.chat", "my-archive.chat"]);
});
