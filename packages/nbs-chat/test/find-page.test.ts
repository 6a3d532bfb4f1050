import { rmSync } from "node:fs";
import { collectNotes } from "@nbs/core";
import { expect, test } from "vitest";
import { findPage, sendMessage } from "../src/index.ts";
import { archiveText, chatBox, numbered } from "./chat.ts";

test("it pages through the newest matches in any letter case, and opens only the archives that it needs", async () => {
  const { box, path } = chatBox(numbered(12, 22));
  box.write("live-20260101-000000-archive.chat", archiveText(numbered(0, 6)));
  box.write("live-20260102-000000-archive.chat", archiveText(numbered(6, 12)));
  await sendMessage(path, { handle: "Alex", text: "ÉCOLE m1" });
  const find = async (request) => {
    const { data, hasMore } = await findPage(path, request);
    return [data.map(({ id }) => id), hasMore];
  };
  expect(await find({ text: "M1", limit: 2 })).toEqual([[19, 22], true]);
  expect(await find({ text: "M1", limit: 3, beforeId: 13 })).toEqual([[10, 11, 12], true]);
  expect(await find({ text: "M1", limit: 1, beforeId: 10 })).toEqual([[1], false]);
  expect(await find({ text: "école", limit: 5 })).toEqual([[22], false]);
  expect(await find({ text: "m1", handle: "alex", limit: 5 })).toEqual([[22], false]);
  expect(await find({ text: "m.", limit: 5 })).toEqual([[], false]);
  rmSync(box.path("live-20260101-000000-archive.chat"));
  expect(await collectNotes(() => find({ handle: "builder", limit: 2, beforeId: 12 }))).toEqual({
    result: [[10, 11], true],
    notes: [],
  });
});
