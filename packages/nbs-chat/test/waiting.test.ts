import { rmSync } from "node:fs";
import { type RunningProgram, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { deleteMessages } from "../src/delete.ts";
import { createChat, followChat, moveChat, sendMessage, waitForUnread } from "../src/index.ts";
import { chatBox, FILE, numbered, range, T0 } from "./chat.ts";

const say = (path: string, text: string, handle = "builder") => sendMessage(path, { handle, text });

async function printed(program: RunningProgram, last: string) {
  await until(() => program.stdout().endsWith(`"${last}"}\n`), program.stderr);
  return program
    .stdout()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Takes batches up to the message `last`, as `id text`. Between calls the follower is stalled. */
async function take(follower: ReturnType<typeof followChat>, last: string) {
  const seen: string[] = [];
  while (!seen.at(-1)?.endsWith(` ${last}`)) {
    const { value } = await follower.next();
    seen.push(...value.messages.map(({ id, text }) => `${id} ${text}`));
  }
  return seen;
}

test("follow gives everything once through a stalled pipe and an archiving", async () => {
  const { box, path } = chatBox(numbered(0, 1999));
  await say(path, "x".repeat(500_000));
  const follower = box.start("nbs-chat", ["follow", FILE, "--after-id=-1", "--json"]);
  await new Promise((resolve) => follower.child.stdout.once("data", () => resolve(follower.child.stdout.pause())));
  for (const text of "abc") await say(path, text);
  follower.child.stdout.resume();
  expect((await printed(follower, "c")).map(({ id }) => id)).toEqual(range(0, 2003));
  const late = box.start("nbs-chat", ["follow", FILE, "--after-id", "990", "--json"]);
  expect((await printed(late, "c")).map(({ id }) => id)).toEqual(range(991, 2003));
  expect(follower.stderr() + late.stderr()).toBe("");
});

test("follow names damage once, says when the chat is replaced, and ends with its pipe", async () => {
  const { box, path } = chatBox([...numbered(0, 2), "damaged"]);
  const follower = box.start("nbs-chat", ["follow", FILE, "--after-id=0", "--json"]);
  await say(path, "old");
  await printed(follower, "old");
  rmSync(path);
  await createChat(path);
  await say(path, "new");
  expect((await printed(follower, "new")).map(({ id }) => id)).toEqual([1, 2, 0]);
  follower.child.stdout.destroy();
  await say(path, "unheard");
  const stderr = expect.stringMatching(/^warning: 1 message.*\nWarning: .* was replaced .*\n$/);
  expect(await follower.done).toMatchObject({ code: 0, stderr });
});

test("a follower starts at the end, passes a delete, and stops on its signal", async () => {
  const { path, identity } = chatBox(numbered(0, 3));
  const stop = new AbortController();
  const follower = followChat(path, { signal: stop.signal });
  expect((await follower.next()).value).toEqual({ identity: identity(), afterId: 2, messages: [] });
  await say(path, "a");
  expect(await take(follower, "a")).toEqual(["3 a"]);
  await deleteMessages(path, T0 + 1, false);
  await say(path, "b");
  expect(await take(follower, "b")).toEqual(["4 b"]);
  const next = follower.next();
  stop.abort();
  expect((await next).done).toBe(true);
});

test("a stalled or resumed follower finishes a chat that was moved away, then starts the new one", async () => {
  const { box, path } = chatBox(numbered(0, 2));
  const follower = followChat(path);
  const { identity, afterId } = (await follower.next()).value;
  await say(path, "last words");
  await moveChat(path, `${box.mkdir("archive")}/live-1.chat`);
  await createChat(path);
  await say(path, "fresh");
  for (const one of [follower, followChat(path, { identity, afterId })]) {
    expect(await take(one, "fresh")).toEqual(["2 last words", "0 fresh"]);
    await one.return(undefined);
  }
});

test("wait prints all unread at once, else waits for another's message", async () => {
  const { box, path, run, ids } = chatBox(numbered(0, 3));
  expect(await ids("wait", "tester")).toEqual([0, 1, 2]);
  expect(await run("wait", "tester", "--timeout=0.05")).toMatchObject({ code: 3, stdout: "", stderr: "" });
  const waiter = box.start("nbs-chat", ["wait", FILE, "tester", "--json"]);
  await say(path, "my own", "tester");
  await say(path, "for you");
  expect((await waiter.done).code).toBe(0);
  expect(JSON.parse(waiter.stdout())).toMatchObject({ id: 4, text: "for you" });
  expect(await ids("read", "--unread=tester")).toEqual([]);
});

test("a waiter sleeps through its own messages, and keeps its cursor if it cannot show", async () => {
  const { path, ids } = chatBox([]);
  const stop = new AbortController();
  const own = waitForUnread(path, "tester", () => {}, { signal: stop.signal, timeoutMs: 200 });
  await say(path, "my own", "tester");
  expect(await own).toBe(false);
  const failing = expect(waitForUnread(path, "tester", () => Promise.reject(new Error("closed")))).rejects.toThrow(
    "closed",
  );
  await say(path, "for you");
  await failing;
  expect(await ids("read", "--unread=tester")).toEqual([1]);
  const aborted = waitForUnread(path, "tester", () => {}, { signal: stop.signal });
  stop.abort();
  expect(await aborted).toBe(false);
});
