import { chmodSync } from "node:fs";
import type { Sandbox } from "@nbs/testkit";
import { listPending, readEvent } from "nbs-bus";
import { expect, test } from "vitest";
import { joinChat, sendMessage } from "../src/index.ts";
import { chatBox } from "./chat.ts";

function project() {
  const chat = chatBox([], ".nbs/chat/live.chat");
  chat.box.mkdir(".nbs/events/processed");
  return chat;
}

function events(box: Sandbox, folder = ".nbs/events") {
  const dir = box.path(folder);
  return listPending(dir)
    .map(({ name }) => readEvent(dir, name))
    .map((event) => `${event?.source} ${event?.priority} ${event?.type} ${event?.payload}`)
    .sort();
}

test("a message and each name in it make one event, in the name's strongest form", async () => {
  const { box, ok } = project();
  const text = "@a @b? @a\\! @a me@example.org";
  await ok("send", "builder", text);
  await ok("send", "builder", "");
  await ok("warn", "@a");
  expect(events(box)).toEqual([
    `nbs-chat critical chat-interrupt-a @a from builder: ${text}`,
    `nbs-chat high chat-query-b @b from builder: ${text}`,
    `nbs-chat normal chat-message builder: ${text}`,
  ]);
});

test("@team reaches senders, readers and those who joined, but not NBS's own handles", async () => {
  const { box, ok, path } = project();
  for (const handle of ["tester", "sidecar", "nbs-chat-init"]) await sendMessage(path, { handle, text: "" });
  await ok("error", "oops");
  await ok("read", "--unread=reader");
  await joinChat(path, "scribe");
  await ok("send", "builder", "@team go");
  expect(events(box)).toEqual([
    ...["reader", "scribe", "tester"].map((name) => `nbs-chat high chat-mention @${name} from builder: @team go`),
    "nbs-chat normal chat-message builder: @team go",
  ]);
});

test("a payload is cut between characters", async () => {
  const { box, path } = project();
  await sendMessage(path, { handle: "a", text: `x${"😀".repeat(600)}` });
  expect(events(box)).toEqual([`nbs-chat normal chat-message a: x${"😀".repeat(510)}`]);
});

test("the bus is .nbs/events, else the folder beside the chat's, and no other named events", async () => {
  const { box, path } = chatBox([], "a/b/chat/live.chat");
  const send = (text: string) => sendMessage(path, { handle: "builder", text });
  box.mkdir("a/events");
  await send("nowhere");
  box.mkdir("a/b/events");
  await send("sibling");
  box.mkdir(".nbs/events");
  await send("project");
  expect(box.list("a/events")).toEqual([]);
  expect(events(box, "a/b/events")).toEqual(["nbs-chat normal chat-message builder: sibling"]);
  expect(events(box)).toEqual(["nbs-chat normal chat-message builder: project"]);
});

test("a bus that cannot be written only warns", async () => {
  const { box, runWith, texts } = project();
  chmodSync(box.path(".nbs/events"), 0o500);
  const sent = await runWith({ unprivileged: true }, "send", "builder", "hi");
  expect(sent).toMatchObject({ code: 0, stderr: expect.stringMatching(/^Warning: /) });
  expect(await texts("read")).toEqual(["hi"]);
});
