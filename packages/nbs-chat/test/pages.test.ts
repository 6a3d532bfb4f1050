import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { readPage, sendMessage } from "../src/index.ts";
import { archiveText, chatBox, FILE, numbered, range } from "./chat.ts";

const ARCHIVES = ["live-20260101-000000-archive.chat", "live-20260102-000000-archive.chat"] as const;

/** Ids 0 to 3 and 4 to 7 are in archives, and 8 to 11 are live. */
async function history() {
  const chat = chatBox(numbered(8, 12));
  chat.box.write(ARCHIVES[0], archiveText(numbered(0, 4)));
  chat.box.write(ARCHIVES[1], archiveText(numbered(4, 8)));
  await readPage(chat.path);
  return chat;
}

test("every page is exact and says whether there is more, also across missing ids", async () => {
  const { path, edit, identity } = await history();
  edit((body) => body.splice(0, 1), ARCHIVES[0]);
  edit((body) => body.splice(1, 1));
  const all = range(1, 12).filter((id) => id !== 9);
  for (const beforeId of [undefined, ...range(0, 14)]) {
    for (const limit of [0, 1, 3, 4, 10, 50]) {
      const before = all.filter((id) => id < (beforeId ?? 99));
      const ids = before.slice(Math.max(0, before.length - limit));
      expect(await readPage(path, { limit, beforeId })).toMatchObject({
        identity: identity(),
        data: ids.map((id) => ({ id, text: `m${id}` })),
        firstId: ids[0],
        lastId: ids.at(-1),
        hasMore: before.length > limit,
      });
    }
  }
  await expect(readPage(path, { limit: -1 })).rejects.toMatchObject({ exitCode: 4 });
});

test("paging goes on where it was while messages arrive and are archived", async () => {
  const { path } = chatBox(numbered(0, 2000));
  const { firstId } = await readPage(path, { limit: 990 });
  await sendMessage(path, { handle: "builder", text: "more" });
  expect((await readPage(path, { limit: 20, beforeId: firstId })).data.map(({ id }) => id)).toEqual(range(990, 1010));
});

test("read pages backwards, and opens only the archives that it needs", async () => {
  const { box, run, ids } = await history();
  expect(await ids("read", "--before-id=6")).toEqual(range(0, 6));
  expect(await ids("read", "--latest=3", "--before-id=9")).toEqual([6, 7, 8]);
  rmSync(box.path(ARCHIVES[0]));
  expect(await run("read", "--latest=6")).toMatchObject({ stdout: expect.stringMatching(/^.*m6\n/), stderr: "" });
  expect((await run("read", "--latest=6", "--unread=a")).code).toBe(4);
  await box.terminal("nbs-chat", ["read", FILE, "--latest=2"]).shows("--before-id=10");
});

test("read --after-id prints all that follows, through the archives", async () => {
  const { run, ids } = await history();
  for (const id of [-1, 2, 7, 9]) expect(await ids("read", `--after-id=${id}`)).toEqual(range(id + 1, 12));
  expect(await run("read", "--after-id=11")).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect(await run("read", "--after-id=12")).toMatchObject({ code: 0, stderr: expect.stringContaining("not reached") });
  expect(await run("read", "--after-id=2", "--last=1")).toMatchObject({ code: 4, stdout: "" });
});
