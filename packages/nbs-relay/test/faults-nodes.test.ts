// Faults of one node. Each test ends with every message and event on every node, once.
import { cpSync, rmSync } from "node:fs";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect, nanos } from "@nats-io/transport-node";
import { createSandbox, type NatsServer, startNats, until } from "@nbs/testkit";
import { mirrorMessages } from "nbs-chat";
import { expect, test } from "vitest";
import { LOG_STREAM, TEAM, type TeamNode } from "./team.ts";
import { Traffic } from "./traffic.ts";

const POSITIONS = ["read.json", "events.json", "chats"].map((name) => `.nbs/relay/${name}`);

async function startTraffic(prepare?: (server: NatsServer) => Promise<unknown>) {
  const server = await startNats(createSandbox());
  await prepare?.(server);
  const traffic = await Traffic.create([server]);
  await traffic.start();
  return { server, traffic };
}

async function withClient<T>(server: NatsServer, work: (client) => Promise<T>) {
  const connection = await connect({ servers: server.url, timeout: 150_000 });
  try {
    const options = { timeout: 150_000 };
    return await work({ log: jetstream(connection, options), manager: await jetstreamManager(connection, options) });
  } finally {
    await connection.close();
  }
}

test("a relay is killed in the middle of sending, and another in the middle of receiving", async () => {
  const { traffic } = await startTraffic();
  const [a, b, c] = traffic.nodes;
  for (const pair of [
    [b, c],
    [c, a],
  ]) {
    await traffic.holdMidStream(pair[0], pair[1]);
    await Promise.all(pair.map((node) => node.kill()));
    traffic.mend();
    await traffic.round();
    await traffic.start(pair);
  }
  await traffic.expectAllOnce();
});

test.for(["reset", "silence"] as const)("a node is cut off by %s, works alone and rejoins", async (how) => {
  const server = await startNats(createSandbox());
  const traffic = await Traffic.create([server]);
  const [a, b, c] = traffic.nodes;
  await Promise.all([traffic.start([a, b]), traffic.start([c], ["--heartbeat=2"])]);
  await traffic.round();
  traffic.gates.get(c)[0].cutAt("the last word", how);
  await traffic.say(c, "the last word");
  await until(() => traffic.gates.get(c)[0].isCut);
  await traffic.round();
  await c.reaches("connecting");
  if (how === "reset")
    await until(
      () => c.log().includes("the connection was closed at once"),
      () => c.log(),
    );
  const [here, there] = [await traffic.say(c), await traffic.say(a)];
  await b.hears(there);
  expect(await b.texts()).not.toContain(here);
  expect(await c.texts()).not.toContain(there);
  traffic.mend();
  await traffic.expectAllOnce();
});

test.for(["lost", "rolled back"])("a relay's positions are %s after the duplicate window", async (fate) => {
  const subjects = ["log", "part"].map((token) => `nbs.${TEAM}.${token}.>`);
  const { server, traffic } = await startTraffic((empty) =>
    withClient(empty, ({ manager }) =>
      manager.streams.add({ name: LOG_STREAM, subjects, duplicate_window: nanos(100) }),
    ),
  );
  const [, b, c] = traffic.nodes;
  await traffic.expectAllOnce();
  await until(() => POSITIONS.every((path) => b.box.exists(path)) && b.box.exists(".nbs/relay/chats/live.json"));
  await b.kill();
  for (const path of POSITIONS) cpSync(b.box.path(path), b.box.path("backup", path), { recursive: true });
  await traffic.start([b]);
  const early = await traffic.say(b);
  await traffic.expectAllOnce();
  await traffic.holdMidStream(b, c);
  await b.kill();
  traffic.mend();

  for (const path of POSITIONS) rmSync(b.box.path(path), { recursive: true });
  if (fate === "rolled back") cpSync(b.box.path("backup"), b.root, { recursive: true });
  await withClient(server, async ({ log }) => {
    // Ids are forgotten oldest first.
    const probe = () => log.publish(`nbs.${TEAM}.part.probe`, "", { msgID: "probe" });
    await probe();
    await until(async () => !(await probe()).duplicate);
  });
  await traffic.start([b]);
  await traffic.expectAllOnce();

  const copies = await withClient(server, async ({ manager }) => {
    const { last_seq } = (await manager.streams.info(LOG_STREAM)).state;
    const read = (_, at) => manager.streams.getMessage(LOG_STREAM, { seq: at + 1 });
    return (await Promise.all(Array.from({ length: last_seq }, read))).filter((one) => one.string().includes(early));
  });
  expect(copies.length, "the server's copies of one message").toBeGreaterThan(1);
});

test("chats are archived on both sides while a node is away", async () => {
  const { traffic } = await startTraffic();
  const [a, b, c] = traffic.nodes;
  const archives = (node: TeamNode) => node.box.list(".nbs/chat").filter((name) => name.endsWith("-archive.chat"));
  await traffic.holdMidStream(c, b);
  await c.kill();
  traffic.mend();
  await traffic.round();
  for (const node of [a, c]) {
    // They differ by their times. Without text they make no events, which would take most of the time.
    const filler = (_, at) => ({ handle: `filler-${node.name}`, time: at + 1, text: "", key: `${at}` });
    await mirrorMessages(node.chatPath(), Array.from({ length: 2000 }, filler));
  }
  await traffic.round();
  await until(() => traffic.nodes.every((node) => archives(node).length > 0));
  await traffic.start([c]);
  await traffic.expectAllOnce();
});
