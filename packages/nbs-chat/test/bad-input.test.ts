import { chmodSync } from "node:fs";
import { tryLock } from "@nbs/core";
import { expect, test } from "vitest";
import { sendMessage } from "../src/index.ts";
import { chatBox, FILE, numbered } from "./chat.ts";

test("a missing chat exits 2, or 1 for a send, and leaves no file", async () => {
  const { box, run, path } = chatBox();
  const others = [
    ["read"],
    ["follow"],
    ["wait", "a"],
    ["poll", "a"],
    ["search", "a"],
    ["export"],
    ["count"],
    ["participants"],
  ];
  for (const args of [...others, ["delete", "--after=1s"], ["cursor-set", "a", "0"]]) {
    const stderr = expect.stringContaining(`Error: Chat file not found: ${path}`);
    expect(await run(...args)).toMatchObject({ code: 2, stderr });
  }
  for (const args of [
    ["send", "a", "b"],
    ["warn", "b"],
    ["error", "b"],
  ]) {
    expect(await run(...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Error: Failed to send/) });
  }
  expect((await box.run("nbs-chat", ["create", "no/folder.chat"])).code).toBe(1);
  expect(box.list(".")).toEqual([]);
});

test("a file that is no chat is refused and untouched", async () => {
  const { box, run } = chatBox();
  box.write(FILE, "my notes\n---\n");
  expect(await run("send", "a", "b")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Error: Not a chat.*\n$/),
  });
  expect((await run("read")).code).toBe(1);
  expect(await run("create")).toMatchObject({ code: 1, stderr: expect.stringMatching(/File already exists/) });
  expect((await box.run("nbs-chat", ["read", "."])).stderr).toMatch(/Not a chat/);
  expect(box.list(".")).toEqual([FILE]);
  expect(box.read(FILE)).toBe("my notes\n---\n");
});

test("bad arguments exit 4 and change nothing", async () => {
  const { box, run } = chatBox(numbered(0, 1));
  const cases: [string[], string][] = [
    [["send", "[x", "hi"], "Error: handle '[x' contains reserved character '['"],
    [["send", "a", "two", "words"], "Put quotes"],
    [["send", "a"], "Usage: nbs-chat send"],
    [["read", "--unread="], "--unread= requires a non-empty handle value"],
    [["read", "--last=-1"], "Error: Invalid --last value: -1"],
    [["read", "--after=2026-02-30T00:00:00"], "Error: Invalid --after value"],
    [["read", "--lats=1"], "Error: Unknown option: --lats=1"],
    [["export", "--from=2", "--to=1"], "Invalid --from"],
    [["delete"], "--after=T is required"],
    [["cursor-set", "a", "2147483647"], "Invalid cursor value"],
    [["cursor-set", "a=b", "0"], "reserved"],
    [["sned"], "Error: Unknown command: sned"],
  ];
  for (const [args, words] of cases) {
    expect(await run(...args)).toMatchObject({ code: 4, stderr: expect.stringContaining(words) });
  }
  const long = await box.run("nbs-chat", ["read", "a".repeat(4090)]);
  expect(long).toMatchObject({ code: 4, stderr: expect.stringContaining("Resolved path too long") });
  expect(box.list(".")).toEqual([FILE]);
});

test.each(["", "a|b", "a,b", "a(", "a=b", "a: b", "a\nb", "#a", " a", "é".repeat(32)])(
  "the handle %j is refused",
  async (handle) => {
    await expect(sendMessage(chatBox([]).path, { handle, text: "hi" })).rejects.toMatchObject({ exitCode: 4 });
  },
);

test("help names the alert commands", async () => {
  expect(await chatBox().box.ok("nbs-chat", ["help"])).toMatch(/warn <file>.*error <file>.*\[SIDECAR-ERROR\]/s);
});

test("a held lock times a writer out, and does not stop a reader", async () => {
  const { path, runWith, ids } = chatBox(numbered(0, 2));
  const lock = tryLock(`${path}.lock`);
  const sent = await runWith({ env: { NBS_LOCK_TIMEOUT: "0.1" } }, "send", "a", "b");
  expect(sent).toMatchObject({ code: 1, stderr: expect.stringMatching(/Timed out/) });
  expect(await ids("read")).toEqual([0, 1]);
  lock?.release();
});

test("a read-only folder still reads, and a send says why it fails", async () => {
  const { box, runWith } = chatBox(numbered(0, 2));
  chmodSync(box.dir, 0o500);
  expect(await runWith({ unprivileged: true }, "count")).toMatchObject({ code: 0, stdout: "2\n", stderr: "" });
  const sent = await runWith({ unprivileged: true }, "send", "a", "b");
  expect(sent).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Error: .*permission denied.*\n$/) });
});

test("a newer companion is refused and kept; a damaged one is kept and rebuilt", async () => {
  const { box, run, ids } = chatBox(numbered(0, 2));
  box.write(`${FILE}.meta`, '{"schema_version": 2}');
  expect(await run("send", "a", "b")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/meta has schema_version 2/),
  });
  expect(box.read(`${FILE}.meta`)).toBe('{"schema_version": 2}');
  box.write(`${FILE}.meta`, "{ torn");
  expect(await run("send", "a", "b")).toMatchObject({ code: 0, stderr: expect.stringMatching(/damaged.*meta/) });
  expect(box.read(`${FILE}.meta.damaged`)).toBe("{ torn");
  expect(await ids("read")).toEqual([0, 1, 2]);
});

test("a chat of the enclosing project is named when its path is given wrongly", async () => {
  const { box, path } = chatBox([], ".nbs/chat/dev.chat");
  box.write(".nbs/project-id", "x\n");
  box.mkdir("src");
  const read = (name: string) => box.run("nbs-chat", ["read", name], { cwd: "src" });
  for (const name of [".nbs/chat/dev.chat", "dev", "dev.chat"]) {
    const stderr = `Error: Chat file not found: ${box.path("src", name)} (did you mean ${path}?)\n`;
    expect(await read(name)).toMatchObject({ code: 2, stderr });
  }
  expect((await read("other")).stderr).toContain("nbs-chat create");
});

test("a time given to --since points to --after, unless it is a sender's handle", async () => {
  const { run, ok } = chatBox(numbered(0, 1));
  expect(await run("read", "--since=5m")).toMatchObject({ code: 0, stderr: expect.stringContaining("--after=5m") });
  expect((await run("read", "--since=tester")).stderr).toBe("");
  await ok("send", "5m", "hi");
  expect(await run("read", "--since=5m")).toMatchObject({ stdout: "", stderr: "" });
});

test("a bare date is local midnight", async () => {
  const { runWith } = chatBox(numbered(0, 1));
  const read = async (TZ: string) => (await runWith({ env: { TZ } }, "read", "--after=2026-04-01")).stdout;
  expect(await read("UTC")).toBe("");
  expect(await read("Europe/Paris")).toContain("m0");
});

test("a missing argument is named", async () => {
  const { run } = chatBox([]);
  const cases: [string[], string][] = [
    [["send", "hello there"], "<handle>"],
    [["send", "builder"], "<message>"],
    [["send"], "<handle> <message>"],
    [["poll", "--timeout", "1", "--json"], "<handle>"],
  ];
  for (const [args, missing] of cases) {
    const stderr = expect.stringMatching(`^Usage: nbs-chat .*\nMissing: ${missing}\n`);
    expect(await run(...args)).toMatchObject({ code: 4, stderr });
  }
});

test.each([
  ["wait", "@me"],
  ["poll", "@me"],
  ["read", "--unread=@me"],
  ["cursor-set", "@me", "0"],
])("%s refuses a mention for a handle", async (...args) => {
  const { run } = chatBox(numbered(0, 1));
  expect(await run(...args)).toMatchObject({ code: 4, stdout: "", stderr: expect.stringContaining("leave out the @") });
});
