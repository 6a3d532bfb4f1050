import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { readUnread, sendMessage } from "../src/index.ts";
import { chatBox, FILE, numbered, T0 } from "./chat.ts";

test("a sender keeps its unread messages and never sees its own; one with no cursor joins at the end", async () => {
  const { path, texts, cursors } = chatBox(numbered(0, 2));
  const send = (handle: string, text: string) => sendMessage(path, { handle, text });
  await send("tester", "joined");
  expect(cursors()).toEqual(["tester=2"]);
  await send("builder", "for you");
  await send("tester", "crossed");
  expect(cursors()).toEqual(["tester=2", "builder=3"]);
  expect(await texts("read", "--unread=tester", "--since=builder")).toEqual(["for you"]);
  expect(await texts("read", "--unread=tester")).toEqual([]);
  await send("tester", "caught up");
  expect(cursors()).toEqual(["tester=5", "builder=3"]);
});

test("the cursor never passes a message that a filter left out", async () => {
  const { run, ids } = chatBox(numbered(0, 4));
  expect(await ids("read", "--unread=tester", `--before=${T0}`)).toEqual([0]);
  expect(await run("read", "--unread=tester", "--last=1")).toMatchObject({
    stdout: expect.stringMatching(/^[^\n]*m3\n$/),
    stderr: expect.stringMatching(/^Warning: 2 earlier unread message\(s\) not shown/),
  });
  expect(await ids("read", "--unread=tester", "--last=3")).toEqual([1, 2, 3]);
  expect(await ids("read", "--unread=tester")).toEqual([]);
});

test("a cursor past the end warns and is clamped, without hiding the next message", async () => {
  const { ok, run, ids, cursors, path } = chatBox([]);
  await ok("cursor-set", "tester", "50");
  expect(cursors()).toEqual(["tester=50"]);
  expect((await run("read", "--unread=tester")).stderr).toMatch(/clamping to 0\n$/);
  for (const text of ["a", "b"]) await sendMessage(path, { handle: "builder", text });
  expect(await ids("read", "--unread=tester")).toEqual([0, 1]);
  await ok("cursor-set", "tester", "2");
  expect(await run("read", "--unread=tester")).toMatchObject({
    code: 0,
    stdout: "",
    stderr: "warning: read cursor for 'tester' (2) exceeds message count (2), clamping to 1\n",
  });
  expect(cursors()).toContain("tester=1");
});

test("a cursors file edited by hand is obeyed, and a bad value reads as nothing read", async () => {
  const { box, run, ids } = chatBox(numbered(0, 3));
  await ids("read", "--unread=tester");
  box.write(`${FILE}.cursors`, "# mine\nnonsense\ntester=0 # again\nbelow=-4\nbad=soon\n");
  expect(await run("read", "--unread=bad")).toMatchObject({
    stdout: expect.stringMatching(/m0\n.*m1\n.*m2\n$/),
    stderr: expect.stringMatching(/cursors, line 5/),
  });
  expect(await ids("read", "--unread=tester")).toEqual([1, 2]);
  expect(await ids("read", "--unread=below")).toEqual([0, 1, 2]);
});

test("a reader that stalls holds up no sender, and one that is killed or cut off loses nothing", async () => {
  const { box, path, ok, ids } = chatBox([]);
  for (const letter of "ab") await sendMessage(path, { handle: "builder", text: letter.repeat(1024 * 1024) });
  const reader = box.start("nbs-chat", ["read", FILE, "--unread=tester"]);
  reader.child.stdout.pause();
  await until(() => reader.child.stdout.readableLength > 0);
  await ok("send", "builder", "meanwhile");
  reader.child.kill("SIGKILL");
  reader.child.stdout.resume();
  expect((await reader.done).signal).toBe("SIGKILL");
  const cutOff = await box.run("bash", ["-o", "pipefail", "-c", `nbs-chat read ${FILE} --unread=tester | head -c 1`]);
  expect(cutOff).toMatchObject({ code: 0, stderr: "" });
  expect(await ids("read", "--unread=tester")).toEqual([0, 1, 2]);
});

test("messages that arrive and are archived while a reader prints stay unread", async () => {
  const { path, ids, archives } = chatBox(numbered(0, 2000));
  await readUnread(path, "tester", async () => {
    await sendMessage(path, { handle: "builder", text: "meanwhile" });
  });
  expect(archives()).toHaveLength(1);
  expect(await ids("read", "--unread=tester")).toEqual([2000]);
});
