import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { readMessages, sendMessage } from "../src/index.ts";
import { archiveText, chatBox, chatText, FILE, numbered, range } from "./chat.ts";

const OLD_ARCHIVE = "live-20260101-000000-archive.chat";

test("the oldest 1,000 move to an archive, where a slow reader still finds them", async () => {
  const { box, run, ok, ids, cursors, archives } = chatBox(numbered(0, 2000));
  box.write(`${FILE}.cursors`, "slow=10\nedge=999\nquick=1500\n");
  const { stderr } = await run("send", "builder", "last");
  const [name = ""] = archives();
  expect(name).toMatch(/^live-\d{8}-\d{6}-archive\.chat$/);
  expect(stderr).toBe(`nbs-chat: archived 1000 messages to ${box.path(name)} (1001 remaining)\n`);
  expect(box.read(name)).toMatch(/^.*\nlast-writer: system\n.*\n.*\nparticipants: \(archived\)\n---\n/);
  expect(box.read(name).split("\n").slice(6, -1)).toEqual(numbered(0, 1000));
  expect(box.read(FILE)).toContain("participants: builder(2001)\n");
  expect(cursors()).toEqual(["quick=500", "builder=1000"]);
  expect(await ok("search", "m1000")).toMatch(/^\[0\] /);
  await ok("send", "slow", "still behind");
  expect(await ids("read", "--unread=slow")).toEqual(range(11, 2001));
  expect(await ids("read", "--unread=edge")).toEqual(range(1000, 2002));
  expect(await ids("read", "--unread=quick")).toEqual(range(1501, 2002));
  expect((await box.run("nbs-chat", ["send", name, "a", "b"])).stderr).toMatch(/it is an archive/);
});

test("archives made in one second get names of their own, and ids outlive the companion", async () => {
  const { box, path, ids, archives, identity, edit } = chatBox(numbered(0, 4000));
  for (const text of "abc") await sendMessage(path, { handle: "builder", text });
  expect(archives()).toHaveLength(3);
  edit((body) => body.splice(5, 1), archives()[1]);
  const expected = range(0, 4003).filter((id) => id !== 1005);
  expect(await ids("read", "--unread=one")).toEqual(expected);
  const before = identity();
  rmSync(`${path}.meta`);
  expect(await ids("read", "--unread=two")).toEqual(expected);
  expect(await ids("read", "--unread=one")).toEqual([]);
  expect(identity()).not.toBe(before);
  rmSync(box.path(`${archives()[2]}.meta`));
  expect(await ids("read", "--unread=three")).toEqual(expected);
});

test("a missing archive is named, and the rest still reads", async () => {
  const { box, ok, run } = chatBox(numbered(2, 3));
  box.write(OLD_ARCHIVE, archiveText(numbered(0, 2)));
  await ok("count");
  rmSync(box.path(OLD_ARCHIVE));
  const { stdout, stderr } = await run("read", "--unread=tester", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ id: 2, text: "m2" });
  expect(stderr).toContain(`missing archive: ${box.path(OLD_ARCHIVE)}`);
});

test("an earlier implementation may append, archive and delete between NBS's own commands", async () => {
  const { box, ids, identity } = chatBox(numbered(0, 6));
  box.write(`${FILE}.cursors`, "tester=3\n");
  expect(await ids("read")).toEqual(range(0, 6));
  const first = identity();
  box.write(OLD_ARCHIVE, archiveText(numbered(0, 3)));
  box.write(FILE, chatText(numbered(3, 8), "builder(8)"));
  box.write(`${FILE}.cursors`, "tester=0\n");
  expect(await ids("read", "--unread=tester")).toEqual(range(4, 8));
  expect(await ids("read", "--unread=new")).toEqual(range(0, 8));
  box.write(FILE, chatText([...numbered(3, 5), ...numbered(20, 21)]));
  expect(await ids("read")).toEqual([3, 4, 8]);
  expect(await ids("read", "--unread=tester")).toEqual([8]);
  expect(identity()).toBe(first);
});

test.each(["NBS", "another program"])("a chat made again by %s inherits nothing", async (maker) => {
  const { box, path, ok, json, identity } = chatBox(numbered(2, 5));
  box.write(OLD_ARCHIVE, archiveText(numbered(0, 2)));
  await ok("read", "--unread=tester");
  const before = identity();
  rmSync(path);
  if (maker === "NBS") {
    await ok("create");
    await sendMessage(path, { handle: "builder", text: "m50" });
  } else box.write(FILE, chatText(numbered(50, 51)));
  expect(await json("read", "--unread=tester")).toMatchObject([{ id: 0, text: "m50" }]);
  expect(await json("search", "m", "--include-archives")).toHaveLength(1);
  expect(identity()).not.toBe(before);
  expect(await readMessages(box.path(OLD_ARCHIVE))).toHaveLength(2);
});
