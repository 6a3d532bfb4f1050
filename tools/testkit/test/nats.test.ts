import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createSandbox, Gate, startNats, startNatsCluster, until } from "../src/index.ts";

/** A client of the bare text protocol. */
function dial(port: number) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  let heard = "";
  socket.on("data", (bytes) => (heard += bytes));
  onTestFinished(() => void socket.destroy());
  const hears = (text: string) =>
    until(
      () => heard.includes(text),
      () => `${text} in ${heard}`,
    );
  return { socket, hears, heard: () => heard };
}

async function createStream(port: number) {
  const client = dial(port);
  const body = JSON.stringify({ name: "S" });
  client.socket.write(`CONNECT {}\r\nSUB r 1\r\nPUB $JS.API.STREAM.CREATE.S r ${body.length}\r\n${body}\r\n`);
  await client.hears("stream_create_response");
  expect(client.heard()).not.toContain('"error"');
}

test("a server keeps its port and its store until it is wiped", async () => {
  const server = await startNats(createSandbox());
  await createStream(server.port);
  await server.restart();
  expect(await server.stream("S")).toMatchObject({ state: { messages: 0 } });
  await server.wipe();
  await server.start();
  expect(await server.stream("S")).toBeUndefined();
  await dial(server.port).hears("INFO");
});

test("more configuration is obeyed, and a fault in it is told", async () => {
  const box = createSandbox();
  const server = await startNats(box, { config: "authorization { token: made-up }" });
  await dial(server.port).hears('"auth_required":true');
  await expect(startNats(box, { config: "nonsense: 1" })).rejects.toThrow(/did not start.*nonsense/s);
});

test("a cluster hides its peers, and finds a new leader", async () => {
  const cluster = await startNatsCluster(createSandbox());
  const client = dial(cluster.servers[0].port);
  await client.hears("}");
  expect(client.heard()).not.toContain("connect_urls");
  const first = await cluster.leader();
  await first.kill();
  expect(await cluster.leader()).not.toBe(first);
});

test("a gate drops bytes, resets and is mended", async () => {
  const box = createSandbox();
  const gate = await Gate.open(box, (await startNats(box, { config: "ping_interval: 1h" })).port);
  const client = dial(gate.port);
  await client.hears("INFO");
  gate.cut("silence");
  client.socket.write("PING\r\n");
  await until(() => gate.dropped.client === 6);
  gate.cut("replies");
  client.socket.write("PING\r\n");
  await until(() => gate.dropped.server >= 6);
  expect(client.heard()).not.toContain("PONG");
  gate.cut("reset");
  const late = dial(gate.port);
  await until(() => client.socket.closed && late.socket.closed);
  gate.mend();
  gate.cutAt("INFO", "requests");
  const mute = dial(gate.port);
  await mute.hears("INFO");
  mute.socket.write("PING\r\n");
  await until(() => gate.dropped.client === 6);
});
