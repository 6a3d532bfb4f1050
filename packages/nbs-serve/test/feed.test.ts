import { readdirSync, readFileSync, readlinkSync, renameSync, symlinkSync } from "node:fs";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { FeedFrame } from "../src/api/frames.ts";
import { startServer } from "./server.ts";
import { connect, upgradeStatus } from "./socket.ts";

const CHAT = ".nbs/chat/live.chat";
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const ids = (client) => client.messages().map(({ id }) => id);

async function withChat() {
  const box = createSandbox();
  box.mkdir(".nbs/chat");
  await box.ok("nbs-chat", ["create", CHAT]);
  return { box, server: await startServer(box) };
}

/** Most lines are written directly. The last is a real send, which archives what is due. */
async function addMessages(box, count, text = "hello") {
  const line = `${Buffer.from(`ann|1775000000: ${text}`).toString("base64")}\n`;
  renameSync(box.write("draft", box.read(CHAT) + line.repeat(count - 1)), box.path(CHAT));
  await box.ok("nbs-chat", ["send", CHAT, "ann", "last"]);
}

/** The files and folders that a process is watching. */
function watches(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      if (!readlinkSync(`/proc/${pid}/fd/${fd}`).includes("inotify")) return [];
      return readFileSync(`/proc/${pid}/fdinfo/${fd}`, "utf8").match(/^inotify/gm) ?? [];
    } catch {
      return [];
    }
  });
}

test("every client gets each message once and in order while archives roll", async () => {
  const { box, server } = await withChat();
  await addMessages(box, 1990);
  const live = await connect(server, "/feed");
  const { identity, ...start } = await live.gets("messages");
  expect(start).toEqual({ type: "messages", after_id: 1989, messages: [] });

  const joiners = [];
  for (let count = 0; count < 20; count++) {
    const posted = server.request("POST", "/chats/live/messages", { handle: "bob", text: `message ${count}` });
    if (count % 4 === 2) joiners.push(await connect(server, `/feed?chat=live&identity=${identity}&after_id=499`));
    await posted;
  }
  await addMessages(box, 1000, "long ".repeat(200));
  expect(box.list(".nbs/chat").filter((name) => name.endsWith("-archive.chat"))).toHaveLength(2);
  const all = await connect(server, "/feed?after_id=-1");
  for (const client of [live, all, ...joiners]) await client.gets("messages", ({ after_id }) => after_id === 3009);
  expect(ids(live)).toEqual(range(1990, 3010));
  for (const joiner of joiners) expect(ids(joiner)).toEqual(range(500, 3010));
  expect(all.messages()).toMatchObject(
    (await box.json("nbs-chat", ["read", CHAT, "--after-id=-1", "--json"])).map(({ id, text }) => ({ id, text })),
  );
  for (const frame of [...all.frames, ...live.frames]) {
    FeedFrame.parse(frame);
    expect(JSON.stringify(frame).length).toBeLessThan(257 * 1024);
    if (frame.messages?.length) expect(frame.after_id).toBe(frame.messages.at(-1).id);
  }

  const stale = await connect(server, `/feed?identity=${"0".repeat(identity.length)}&after_id=5000`);
  await stale.gets("messages", (frame) => frame.identity === identity && frame.after_id === 3009);
  expect(ids(stale)).toEqual(range(0, 3010));
  const refused = ["/feed?chat=none", "/feed?after_id=x", "/feed?after=1"];
  expect(await Promise.all(refused.map((path) => upgradeStatus(server, path)))).toEqual([404, 400, 400]);
});

test("a project with no chat has a team, and its first chat and story arrive", async () => {
  const box = createSandbox();
  const client = await connect(await startServer(box), "/feed");
  expect((await client.gets("team")).team).toMatchObject({ chat: null, members: [] });
  expect((await client.gets("pipelines")).stories).toEqual([]);
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  await box.ok("nbs-chat", ["send", CHAT, "ann", "first words"]);
  await until(() => client.messages().some(({ text }) => text === "first words"));
  expect(ids(client)).toEqual(range(0, ids(client).length));
  await box.ok("nbs-agent", ["start", "sh", "--runtime=shell"]);
  await client.gets("team", ({ team }) => team.members[0]?.handle === "sh");

  const workflow = { name: "plain", stages: [] };
  const story = { root: box.dir, id: "one", request: "Do it", state: "ready", workflow, stages: [], stack: [] };
  box.write(".nbs/pipeline/one.json", JSON.stringify({ schema_version: 1, ...story, elapsed_ms: 0 }));
  await client.gets("pipelines", ({ stories }) => stories[0]?.id === "one");
});

test("a client that stops reading or answering is dropped, and holds up no other", async () => {
  const { box, server } = await withChat();
  const [stalled, resting, quick] = await Promise.all(range(0, 3).map(() => connect(server, "/feed")));
  for (const client of [stalled, resting, quick]) await client.gets("messages");
  const mute = await connect(server, "/feed", { autoPong: false });
  stalled.socket.pause();
  resting.socket.pause();
  await addMessages(box, 20, "x".repeat(900_000));
  resting.socket.resume();
  await addMessages(box, 1);
  for (const client of [quick, resting]) {
    await client.gets("messages", ({ after_id }) => after_id === 20);
    expect(ids(client)).toEqual(range(0, 21));
  }
  // Only a write shows a client that does not read that its line is gone.
  await until(() => {
    stalled.socket.ping();
    return stalled.socket.readyState !== stalled.socket.OPEN;
  });
  stalled.socket.resume();
  expect(await stalled.closed).toBe(1006);
  expect(ids(stalled).length).toBeLessThan(21);
  expect(await mute.closed).toBe(1006);
  await quick.gets("heartbeat");
  expect(quick.socket.readyState).toBe(quick.socket.OPEN);
});

test("sockets and frames have limits, and nothing is watched once the clients have gone", async () => {
  const { box, server } = await withChat();
  const { pid } = server.process.child;
  await box.ok("nbs-agent", ["start", "sh", "--runtime=shell"]);
  const clients = [await connect(server, "/sessions/sh/ws"), await connect(server, "/sessions/sh/ws?view=text")];
  while (clients.length < 512) clients.push(await connect(server, "/feed?after_id=-1"));
  expect(await upgradeStatus(server, "/feed")).toBe(503);
  await addMessages(box, 1);
  await until(() => clients.slice(2).every((client) => client.messages().some(({ text }) => text === "last")));
  expect(watches(pid)).not.toEqual([]);

  clients[2].send({ type: "input", data: "x" });
  await clients[2].gets("error");
  clients[0].socket.send("x".repeat(2 * 1024 * 1024 + 1));
  expect(await clients[0].closed).toBe(1009);
  for (const { socket } of clients) socket.terminate();
  await until(() => watches(pid).length === 0);

  const last = await connect(server, "/feed");
  await server.stop();
  expect(await last.closed).toBe(1001);
});

test("the project's chat is not followed through a link out of the chat folder", async () => {
  const box = createSandbox();
  box.mkdir(".nbs/chat");
  await box.ok("nbs-chat", ["create", "private.chat"]);
  symlinkSync(box.path("private.chat"), box.path(CHAT));
  expect(await upgradeStatus(await startServer(box), "/feed?after_id=-1")).toBe(404);
});
