import { copyFileSync, rmSync } from "node:fs";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { createSandbox, startNats, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { BUS, CHAT, createNode, expectSameEverywhere, LOG_STREAM, startTeam } from "./team.ts";

const MIB = 1024 * 1024;

test("a message sent on any of three nodes appears once on each, as it was written", async () => {
  const { nodes } = await startTeam(3);
  const texts = ["007", "two\nlines\n", "- item | with: marks", "日本語 🙂", "\u001b[31mred"];
  await Promise.all(
    nodes.map(async (node) => {
      for (const text of texts) await node.box.ok("nbs-chat", ["send", CHAT, `on-${node.name}`, "--", text]);
    }),
  );
  await expectSameEverywhere(nodes);
  const fromA = (await nodes[2].messages()).filter(({ handle }) => handle === "on-a");
  expect(fromA.map(({ text }) => text)).toEqual(texts);
});

test("the same words sent twice are two messages, and a retried keyed send is one", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  for (const flags of [[], [], ["--key=k"], ["--key=k"]])
    await a.box.ok("nbs-chat", ["send", CHAT, "me", "ok", ...flags]);
  await a.send("me", "end");
  await b.hears("end");
  expect(await b.texts()).toEqual(["ok", "ok", "ok", "end"]);
});

test("a node that joins late gets the history and gives its own, and a new chat is made where it is missing", async () => {
  const { server, nodes } = await startTeam(1);
  const [a] = nodes;
  await a.box.ok("nbs-chat", ["create", ".nbs/chat/design.v2.chat"]);
  await a.send("me", "a plan", "design.v2");
  await a.send("me", "before you came");
  await until(async () => (await a.box.json("nbs-relay", ["status", "--json"]))[0].unsent === 0);

  const late = await createNode("late", server.url);
  await late.send("you", "from before I joined");
  await late.start();
  // Being connected includes having caught up.
  expect(await late.texts("design.v2")).toEqual(["a plan"]);
  await expectSameEverywhere([a, late]);
});

test("a mirrored mention gives each bus the notices of one send", async () => {
  const { nodes } = await startTeam(2, ["--events=*"]);
  const [a, b] = nodes;
  await b.box.ok("nbs-chat", ["send", CHAT, "builder", "here"]);
  await a.hears("here");
  await a.box.ok("nbs-chat", ["send", CHAT, "me", "@builder go"]);
  await a.box.ok("nbs-bus", ["publish", BUS, "me", "last", "low"]);
  await b.hears("@builder go");
  await b.box.ok("nbs-bus", ["wait", BUS, "--type=last"]);
  await b.box.ok("nbs-bus", ["wait", BUS, "--type=chat-mention-builder"]);
  expect(b.box.list(BUS).filter((name) => name.includes("chat-mention-builder"))).toHaveLength(1);
});

test.each([
  ["the default max_payload", ""],
  ["a small max_payload", "max_payload: 32KB"],
])("the largest message crosses a server with %s", async (_, config) => {
  const server = await startNats(createSandbox(), { config });
  const [a, b] = await Promise.all(["a", "b"].map((name) => createNode(name, server.url)));
  await Promise.all([a.start(), b.start()]);
  // JSON needs six bytes for each of these.
  const texts = ["x".repeat(MIB), "\u0001".repeat(MIB), "end"];
  for (const text of texts) await a.box.ok("nbs-chat", ["send", CHAT, "me", "-"], { input: text });
  await b.hears("end");
  expect((await b.texts()).map((text, at) => text === texts[at])).toEqual([true, true, true]);
});

test("a chat that is put back from a backup loses none of its new messages, though their ids were used before", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  const files = ["", ".meta"].map((suffix) => a.chatPath() + suffix);
  await a.send("me", "kept");
  for (const file of files) copyFileSync(file, `${file}.backup`);
  await a.send("me", "rolled back");
  await b.hears("rolled back");
  await a.stop();
  for (const file of files) copyFileSync(`${file}.backup`, file);
  await a.send("me", "with the same id");
  await a.start();
  await b.hears("with the same id");
  expect(await b.texts()).toEqual(["kept", "rolled back", "with the same id"]);
});

test("a node that has lost its chat and positions gets everything back, its own messages too", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  await a.send("me", "mine");
  await b.hears("mine");
  await b.send("you", "yours");
  await a.hears("yours");
  await a.stop();
  for (const folder of ["chat", "relay"]) rmSync(a.box.path(`.nbs/${folder}`), { recursive: true });
  await a.start();
  await a.send("me", "anew");
  await b.hears("anew");
  for (const node of nodes) expect(await node.texts()).toEqual(["mine", "yours", "anew"]);
});

test("a node that is started afresh gets what it has not read, and not the old run again", async () => {
  const { server, nodes } = await startTeam();
  const [a, b] = nodes;
  await b.send("you", "an old order");
  await a.hears("an old order");
  const connection = await connect({ servers: server.url, timeout: 120_000 });
  a.box.onDispose(() => connection.close());
  const { consumers } = await jetstreamManager(connection, { timeout: 120_000 });
  await until(
    async () => (await consumers.info(LOG_STREAM, "node-a").catch(() => undefined))?.ack_floor.stream_seq > 0,
  );
  await a.box.ok("nbs-chat-init", ["--name=live", "--force"]);
  await a.relay.done;
  await b.send("you", "a new order");
  await a.start();
  await a.hears("a new order");
  expect((await a.texts()).filter((text) => text.endsWith("order"))).toEqual(["a new order"]);
});

test("a file that is no chat is reported, and holds up no other chat", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  a.box.write(".nbs/chat/notes.chat", "just some notes\n");
  const problems = async () => (await a.box.json("nbs-relay", ["status", "--json"]))[0].problems;
  await until(async () => (await problems()).length > 0);
  expect(await problems()).toEqual([expect.stringMatching(/^Cannot send notes\.chat: /)]);
  await a.send("me", "still here");
  await b.hears("still here");
  expect(a.box.read(".nbs/chat/notes.chat")).toBe("just some notes\n");
});

test("two teams on one server hear nothing of each other", async () => {
  const { server, nodes } = await startTeam();
  const [a, b] = nodes;
  const other = await createNode("a", server.url);
  await other.send("them", "ours");
  await other.start(["--team=others"]);
  await until(async () => (await server.stream("NBS_log_others"))?.state.messages);
  await a.send("me", "end");
  await b.hears("end");
  expect([await b.texts(), await other.texts()]).toEqual([["end"], ["ours"]]);
});
