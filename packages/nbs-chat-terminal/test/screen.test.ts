import { renameSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { hides, KEY, numbered, paste, settled, withChat } from "./seat.ts";

const notesOn = (screen) => [...screen.matchAll(/note (\d+)\./g)].map(([, number]) => Number(number));

test("it sends in order, receives, and marks a mention by more than colour", async () => {
  const { open, say, said } = withChat(["an old one"]);
  const terminal = await open();
  await terminal.shows(/Tuesday 31 March 2026.*\n.*builder 23:33\n.*│ an old one/);
  for (const text of ["one", "two", "three"]) terminal.type(`${paste(text)}\r`);
  await terminal.shows(/owner \d\d:\d\d {2}✓ sent\n.*│ three/);
  expect(await said()).toEqual(["an old one", "one", "two", "three"]);
  await say("tester", "ask @owner");
  await terminal.shows(/tester \d\d:\d\d {2}◀ for you\n.*┃ ask @owner/);
  await say("tester", "not mail@owner or @owners");
  await terminal.shows(/tester \d\d:\d\d\n.*│ not mail/);

  terminal.type("draft\x02");
  const caret = () => terminal.emulator.buffer.active;
  await until(() => caret().cursorY === 22 && caret().cursorX === " owner › draf".length);
  expect(terminal.raw()).not.toMatch(/\x1b\[[23]J/);
});

test("it scrolls through the archives and back, and the place holds through news and a resize", async () => {
  const { box, open, say } = withChat(numbered(2000));
  await say("builder", "note 2000.");
  expect(box.list(".").filter((name) => name.endsWith("-archive.chat"))).toHaveLength(1);
  const terminal = await open();
  await terminal.shows("note 2000.");
  terminal.type(KEY.pageUp + KEY.wheelUp);
  const place = notesOn(await settled(terminal));
  expect(place).not.toContain(2000);
  await say("builder", "note 2001.");
  await terminal.shows("↓ 1 new");
  expect(notesOn(await settled(terminal))).toEqual(place);
  terminal.resize(50, 30);
  await terminal.shows(/^ No agents yet\. *$/m);
  expect(notesOn(await settled(terminal))[0]).toBe(place[0]);

  // A page is 23 rows now, and a message two.
  terminal.type(KEY.pageUp.repeat(200));
  await terminal.shows(/Tuesday 31 March 2026.*\n.*\n.*note 0\./);
  await settled(terminal);
  terminal.type(KEY.pageDown.repeat(100));
  const far = Array.from({ length: 13 }, (_, index) => 1149 + index).join();
  await until(() => notesOn(terminal.screen()).join() === far, terminal.screen);
  terminal.type(KEY.escape);
  await terminal.shows("note 2001.");
  await hides(terminal, "1 new");
});

test("a search pages, takes new matches, and gives the chat back", async () => {
  const { open, say } = withChat(numbered(400));
  const terminal = await open();
  terminal.type("/search NOTE 1\r");
  await terminal.shows(/note 199\.\n.*Only messages with "NOTE 1"/);
  await say("builder", "something else");
  await say("builder", "note 1000.");
  await terminal.shows(/note 199\.\n(.*\n){1,2}.*note 1000\./);
  expect(terminal.screen()).not.toContain("something else");
  terminal.type(KEY.pageUp.repeat(30));
  await terminal.shows(/note 1\.\n.*\n.*note 10\./);
  terminal.type(KEY.escape);
  await terminal.shows("something else");
});

test("no text breaks the layout, poses as a sender or reaches the terminal as a command", async () => {
  const wide = "漢字👩‍👩‍👧e\u0301".repeat(20);
  const { open, say } = withChat([wide, "\x1b[2J\x1b]0;title\x07\x9b31m\u202e\rreset\nowner 23:33", "x".repeat(120)]);
  const terminal = await open();
  await terminal.shows("xxx");
  const rows = (await settled(terminal)).split("\n");
  expect(rows.slice(1, 21).map((row) => row[23])).toEqual(Array(20).fill("│"));
  expect(rows.join("")).toContain("␛[2J␛]0;title␇�31m�␍reset");
  expect(rows.find((row) => row.includes("owner 23:33")).slice(23)).toBe("│ │ owner 23:33");
  expect(rows.join("").match(/漢/g)).toHaveLength(20);
  expect(
    rows
      .slice(1, 21)
      .map((row) => row.slice(25))
      .join("")
      .match(/x/g),
  ).toHaveLength(120);
  expect(terminal.raw()).not.toMatch(/\x1b\[2J|\x1b\]|[\x07\x9b\u202e]/);

  await say("builder", "the end".padStart(1024 * 1024, "word "));
  await terminal.shows("Ctrl-X shows all 1 line, 1,048,576 characters");
  terminal.type(KEY.readAll);
  await terminal.shows(/1-19 of \d{5}/);
  terminal.type(KEY.end);
  await terminal.shows(/the end|the\n.*end/);
  terminal.type(KEY.escape);
  await terminal.shows("Ctrl-X shows all");

  for (const [columns, height] of [
    [2, 1],
    [9, 4],
    [20, 7],
  ]) {
    const before = terminal.raw().length;
    terminal.resize(columns, height);
    await until(() => terminal.raw().slice(before).includes(`\x1b[${height};1H`));
  }
  terminal.resize(160, 50);
  await terminal.shows(/^ NBS .*\n(.{31}│.*\n){46}─{160}\n owner ›.*\n .*Ctrl-T team.*$/);
});

test("a send that fails comes back to the input, and a new chat takes the old one's place", async () => {
  const { box, open, say, said } = withChat(["before"]);
  const terminal = await open();
  await terminal.shows("before");
  renameSync(box.path("live.chat"), box.path("aside"));
  terminal.type("first\r");
  await terminal.shows(/Not sent[\s\S]*owner › first/);
  await box.ok("nbs-chat", ["create", "live.chat"]);
  await say("builder", "afterwards");
  await terminal.shows("afterwards");
  await hides(terminal, "│ before");
  terminal.type("\r");
  await terminal.shows("│ first");
  expect(await said()).toEqual(["afterwards", "first"]);
});

test("a newer draft does not overtake a held message, and what is unsent is printed on leaving", async () => {
  const { box, open, said } = withChat(["before"]);
  const terminal = await open();
  await terminal.shows("before");
  const move = (from, to) => renameSync(box.path(from), box.path(to));
  move("live.chat", "aside");
  terminal.type("first\rsecond");
  await terminal.shows(/1 unsent message[\s\S]*owner › second/);
  move("aside", "live.chat");
  terminal.type("\r");
  await terminal.shows("│ second");
  expect(await said()).toEqual(["before", "first", "second"]);

  await hides(terminal, "sending…");
  move("live.chat", "aside");
  terminal.type(`${paste("third\x1b[2J")}\ra draft`);
  await terminal.shows(/1 unsent message[\s\S]*owner › a draft/);
  terminal.type(KEY.clear + KEY.clear + KEY.leave);
  expect(await terminal.exited).toBe(0);
  await terminal.shows(/^Not sent:\nthird␛\[2J$/m);
});

test("a chat that cannot be read is shown as offline, until it can", async () => {
  const { box, open, say } = withChat(["before"]);
  await say("builder", "and its companion");
  const terminal = await open();
  await terminal.shows("and its companion");
  const replace = (path, content) => renameSync(box.write("next", content), box.path(path));
  const companion = box.read("live.chat.meta");
  replace("live.chat.meta", JSON.stringify({ ...JSON.parse(companion), schema_version: 999 }));
  replace("live.chat", box.read("live.chat"));
  await terminal.shows(/OFFLINE[\s\S]*│ before[\s\S]*Offline, trying again/);
  replace("live.chat.meta", companion);
  await say("builder", "afterwards");
  await terminal.shows("afterwards");
  await hides(terminal, "OFFLINE");
});
