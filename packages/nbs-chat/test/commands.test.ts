import { lstatSync, statSync, symlinkSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { sendMessage } from "../src/index.ts";
import { archiveText, chatBox, chatText, encode, FILE, numbered, T0 } from "./chat.ts";

const MIXED = [`builder|${T0}: Hello`, `tester|${T0 + 5}|sig: a: b`, `builder|${T0 + 9}: two\nlines`].map(encode);

test("create and send write the six-line header and one plain line per message", async () => {
  const { box, ok, run, path, cursors } = chatBox();
  expect(await ok("create")).toBe(`Created: ${path}`);
  expect(box.read(FILE)).toMatch(/^=== nbs-chat ===\nlast-writer: system\n.*\n.*\nparticipants: \n---\n$/);
  expect(await run("send", "builder", "héllo")).toMatchObject({ code: 0, stdout: "", stderr: "" });
  await ok("send", "tester", "");
  const lines = box.read(FILE).split("\n");
  expect(lines.slice(0, 6)).toEqual([
    "=== nbs-chat ===",
    "last-writer: tester",
    expect.stringMatching(/^last-write: \d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+0000$/),
    `file-length: ${statSync(path).size}`,
    "participants: builder(1), tester(1)",
    "---",
  ]);
  expect(
    lines.slice(6).map((line) =>
      Buffer.from(line, "base64")
        .toString()
        .replace(/\d{10}/, "T"),
    ),
  ).toEqual(["builder|T: héllo", "tester|T: ", ""]);
  expect(box.read(`${FILE}.cursors`)).toMatch(/^# Read cursors — last-read message index per handle\n/);
  expect(cursors()).toEqual(["builder=0", "tester=1"]);
  expect(box.list(".")).toEqual([FILE, `${FILE}.cursors`, `${FILE}.lock`, `${FILE}.meta`]);
  for (const name of box.list(".")) expect(statSync(box.path(name)).mode & 0o777).toBe(0o600);
});

test("text arrives byte for byte, up to 1 MiB", async () => {
  const { ok, runWith, texts } = chatBox([]);
  const words = ["007", "- item", "--x y", " a: b|c \r\n"];
  for (const word of words) await ok("send", "builder", word);
  const largest = `${"é".repeat(512 * 1024 - 1)}\0\n`;
  expect((await runWith({ input: largest }, "send", "builder", "-")).code).toBe(0);
  expect((await runWith({ input: `${largest}x` }, "send", "builder", "-")).code).toBe(4);
  expect(await texts("read")).toEqual([...words, largest]);
});

test("read prints every form of line, as text and as JSON", async () => {
  const { ok, json } = chatBox([encode("old: no time"), ...MIXED]);
  expect(await ok("read")).toBe(
    "old: no time\n[2026-03-31T23:33:20Z] builder: Hello\n[2026-03-31T23:33:25Z] tester: a: b\n[2026-03-31T23:33:29Z] builder: two\nlines",
  );
  expect((await json("read")).slice(0, 2)).toEqual([
    { id: 0, handle: "old", time: null, text: "no time" },
    { id: 1, handle: "builder", time: "2026-03-31T23:33:20Z", text: "Hello" },
  ]);
});

test("read narrows by sender, time, offset and count", async () => {
  const { ids, run, runWith } = chatBox(MIXED);
  expect(await ids("read", "--since=tester")).toEqual([2]);
  expect(await ids("read", "--since=nobody", "--after=2026-03-31T23:33:25Z")).toEqual([1, 2]);
  expect(await ids("read", `--before=${T0 + 5}`, "--last=1")).toEqual([1]);
  expect(await ids("read", "--offset=1", "--last", "5")).toEqual([0, 1]);
  expect(await ids("read", "--last=0")).toEqual([]);
  expect(await run("read", "--offset=3")).toMatchObject({
    code: 0,
    stdout: "",
    stderr: expect.stringMatching(/offset/),
  });
  const local = await runWith({ env: { TZ: "Asia/Tokyo" } }, "read", "--after=2026-04-01T08:33:26");
  expect(local.stdout).toBe("[2026-03-31T23:33:29Z] builder: two\nlines\n");
});

test("search ignores ASCII case, and looks only in this chat's archives", async () => {
  const { box, ok, run, json } = chatBox([...MIXED, encode("tester: É")]);
  box.write("live-20260101-000000-archive.chat", archiveText([encode("old: x"), encode("old: hello 1")]));
  box.write("live-20260102-000000-archive.chat", archiveText([encode("old: hello 2")]));
  box.write("live-b-20260102-000000-archive.chat", archiveText([encode("other: hello")]));
  expect((await ok("search", "HELLO", "--include-archives")).split("\n")).toEqual([
    "[0] [2026-03-31T23:33:20Z] builder: Hello",
    "[live-20260102-000000-archive.chat] [0] old: hello 2",
    "[live-20260101-000000-archive.chat] [1] old: hello 1",
  ]);
  expect(await json("search", "l", "--handle=builder", `--after=${T0 + 1}`)).toMatchObject([{ id: 5, index: 2 }]);
  expect(await ok("search", "é")).toBe("No matches found.");
  expect(await run("search", "é", "--handle=", "--json")).toMatchObject({
    stdout: "",
    stderr: "Warning: --handle= value is empty, ignoring\n",
  });
  box.write("live-20250101-000000-archive.chat", archiveText([encode("old: stray")]));
  expect(await json("search", "stray", "--include-archives")).toMatchObject([{ id: null, index: 0 }]);
});

test("export filters, and is plain in a pipe unless colour is asked for", async () => {
  const { ok, ids } = chatBox([...MIXED, encode("[MEDIC-WARNING]: careful")]);
  expect(await ok("export", "--to=1")).toBe("  [2026-03-31T23:33:20Z] builder: Hello");
  expect((await ok("export", "--color", "--from=1")).split("\n")).toEqual([
    "  \x1b[2m[2026-03-31T23:33:25Z] \x1b[0m\x1b[38;5;73m\x1b[1mtester\x1b[0m: a: b",
    "  \x1b[2m[2026-03-31T23:33:29Z] \x1b[0m\x1b[38;5;180m\x1b[1mbuilder\x1b[0m: two",
    "lines",
    "  \x1b[2m\x1b[0m\x1b[1;38;5;173m[MEDIC-WARNING]\x1b[0m: careful",
  ]);
  expect(await ids("export", "--last=3", "--handle=builder,tester")).toEqual([1, 2]);
  expect(await ids("export", "--grep=hELLO")).toEqual([0]);
});

test("on a terminal export has colour, and stored control codes are harmless", async () => {
  const { box } = chatBox([encode("builder: \x1b[2Jgone")]);
  const coloured = box.terminal("nbs-chat", ["export", FILE]);
  const plain = box.terminal("nbs-chat", ["export", FILE], { env: { NO_COLOR: "1" } });
  const read = box.terminal("nbs-chat", ["read", FILE]);
  for (const terminal of [coloured, plain, read]) await terminal.shows("builder: ␛[2Jgone");
  expect(coloured.raw()).toContain("\x1b[38;5;73m");
  expect(plain.raw()).not.toContain("\x1b");
});

test("participants and count have no limit on senders", async () => {
  const { ok, json, path } = chatBox();
  await ok("create");
  await ok("warn", "w");
  await ok("error", "e");
  for (let n = 0; n < 60; n++) await sendMessage(path, { handle: `é${n}`, text: "hi" });
  expect((await ok("participants")).split("\n").slice(0, 3)).toEqual([
    "[MEDIC-WARNING]          1 messages",
    "[SIDECAR-ERROR]          1 messages",
    "é0                      1 messages",
  ]);
  expect((await json("participants")).at(-1)).toEqual({ handle: "é59", count: 1 });
  expect(await ok("count")).toBe("62");
  expect(await json("count")).toEqual([{ count: 62 }]);
});

test("delete cuts from a time, clamps cursors and never gives an id again", async () => {
  const { box, ok, json, cursors } = chatBox(MIXED);
  await ok("cursor-set", "reader", "2");
  const before = box.read(FILE);
  expect(await ok("delete", `--after=${T0 + 5}`, "--dry-run")).toBe("Would delete 2 message(s) (keeping 1)");
  expect(await ok("delete", "--after=9999999999")).toMatch(/^No messages to delete \(0 messages at or after/);
  expect(box.read(FILE)).toBe(before);
  expect(await ok("delete", `--after=${T0 + 5}`)).toBe("Deleted 2 message(s) (kept 1)");
  expect(box.read(FILE)).toContain("participants: builder(1)\n");
  expect(cursors()).toEqual(["reader=0"]);
  await ok("send", "builder", "new");
  expect(await json("read", "--unread=reader")).toMatchObject([{ id: 3, text: "new" }]);
  await ok("delete", "--after=99999d");
  expect(box.read(FILE)).toContain("last-writer: \n");
  await ok("send", "builder", "newer");
  expect(await json("read", "--unread=reader")).toMatchObject([{ id: 4, text: "newer" }]);
});

test("poll wakes only for a new message from another, also after the file shrinks", async () => {
  const { box, ok, run, path } = chatBox(numbered(0, 5));
  expect(await run("poll", "tester", "--timeout=0")).toMatchObject({ code: 3, stdout: "", stderr: "" });
  expect((await run("poll", "tester", "--timeout=0.1")).code).toBe(3);
  // The warning about a damaged line shows that the poll has noted where it starts.
  box.write(FILE, `${box.read(FILE)}!\n`);
  const poll = box.start("nbs-chat", ["poll", FILE, "tester", "--timeout=100", "--json"]);
  await until(() => poll.stderr().includes("skipped"));
  await ok("delete", `--after=${T0 + 1}`);
  await sendMessage(path, { handle: "tester", text: "own" });
  await sendMessage(path, { handle: "builder", text: "wake" });
  expect(JSON.parse((await poll.done).stdout)).toMatchObject({ id: 6, text: "wake" });
  expect(box.read(`${FILE}.cursors`)).toContain("tester=1");
});

test("a symbolic link shares the files of its target, and stays a link", async () => {
  const { box, texts } = chatBox([]);
  symlinkSync(FILE, box.path("link.chat"));
  await box.ok("nbs-chat", ["send", "link.chat", "builder", "hi"]);
  expect(await texts("read")).toEqual(["hi"]);
  expect(lstatSync(box.path("link.chat")).isSymbolicLink()).toBe(true);
  expect(box.list(".").filter((name) => name.startsWith("link"))).toEqual(["link.chat"]);
});

test.each([
  ["a BOM and CRLF", (text: string) => Buffer.from(`\ufeff${text.replace(/\n/g, "\r\n")}`)],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text.replace(/\n/g, "\r\n")}`, "utf16le")],
  ["trailing blanks and no last line end", (text: string) => Buffer.from(text.replace(/\n/g, " \n\n").trimEnd())],
])("a chat and cursors saved with %s read and grow like clean ones", async (_, saved) => {
  const { box, ok, run, ids, identity } = chatBox(numbered(0, 3));
  await ok("count");
  const first = identity();
  box.write(FILE, saved(chatText(numbered(0, 3))));
  box.write(`${FILE}.cursors`, saved("tester = 1\n"));
  await ok("send", "builder", "more");
  expect(await ids("read", "--unread=tester")).toEqual([2, 3]);
  expect(await run("count")).toMatchObject({ stdout: "4\n", stderr: "" });
  expect(box.read(FILE).split("\n").slice(4, 9)).toEqual(["participants: builder(4)", "---", ...numbered(0, 3)]);
  expect(identity()).toBe(first);
});
