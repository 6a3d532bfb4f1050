// Faults of the servers. Each test ends with every message and event on every node, once.
import { createSandbox, startNats, startNatsCluster, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createNodes, expectSameEverywhere, LOG_STREAM, type TeamNode } from "./team.ts";
import { Traffic } from "./traffic.ts";

test.for([
  ["stopped", "stop"],
  ["killed", "kill"],
  ["killed, loses its store,", "wipe"],
] as const)("the server is %s and is started again", async ([, fault]) => {
  const server = await startNats(createSandbox());
  const traffic = await Traffic.create([server]);
  const [a, b, c] = traffic.nodes;
  await traffic.start();
  await traffic.holdMidStream(b, c);
  await server[fault]();
  traffic.mend();
  await a.reaches("connecting");
  await traffic.round();
  await server.start();
  await traffic.expectAllOnce();
});

test("a node that was away takes no record of a new log for the one that it read last", async () => {
  const server = await startNats(createSandbox());
  const [a, b, c] = await createNodes(3, server.url);
  const stored = (count: number) => until(async () => (await server.stream(LOG_STREAM))?.state.last_seq >= count);
  await a.send("ann", "first");
  await b.send("bob", "second");
  for (const [at, node] of [a, b].entries()) await node.start().then(() => stored(at + 1));
  await c.start();
  await c.hears("second");
  await until(() => c.box.exists(".nbs/relay/read.json"));
  await Promise.all([a, b, c].map((node) => node.stop()));

  // The second record will be the same again, and the first will not.
  await server.wipe();
  await server.start();
  await a.send("ann", "new");
  for (const [at, node] of [a, b].entries()) await node.start().then(() => stored(at + 1));
  await c.start();
  await expectSameEverywhere([a, b, c]);
  expect((await c.stop()).stderr).toContain("afresh");

  await server.restart();
  await c.start();
  expect((await c.stop()).stderr).not.toContain("afresh");
});

test("the leader of a cluster of three is killed, and comes back", async () => {
  const cluster = await startNatsCluster(createSandbox());
  const traffic = await Traffic.create(cluster.servers);
  const [a, b, c] = traffic.nodes;
  await traffic.start([b]);
  const first = cluster.servers.indexOf(await cluster.leader(LOG_STREAM));
  const startOn = (node: TeamNode, server: number) => {
    for (const [at, gate] of traffic.gates.get(node).entries()) if (at !== server) gate.cut();
    return traffic.start([node]);
  };
  // One node will lose its connection, and one must notice without.
  await Promise.all([startOn(c, first), startOn(a, (first + 1) % 3)]);
  traffic.mend();
  await traffic.holdMidStream(b, c);
  const leader = await cluster.leader(LOG_STREAM);
  await leader.kill();
  traffic.mend();
  await traffic.expectAllOnce();
  await leader.start();
  await traffic.round();
  await cluster.leader(LOG_STREAM);
  await traffic.expectAllOnce();
});
