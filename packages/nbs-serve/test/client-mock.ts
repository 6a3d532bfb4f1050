import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { WebSocketServer } from "ws";

export const TOKEN = "made-up-token-0123456789";

/** A server on loopback that does what the test says. `seen` lists its requests, WebSockets too. */
export async function mockServer(onRequest, onSocket = undefined) {
  const seen = [];
  const sockets = new Set();
  const server = createServer((request, response) => {
    seen.push(request);
    onRequest(response, request);
  });
  server.on("connection", (socket) => sockets.add(socket));
  if (onSocket) {
    new WebSocketServer({ server }).on("connection", (socket, request) => {
      seen.push(request);
      onSocket(socket, seen.length, request);
    });
  }
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, seen, server: { serverUrl: url, authToken: TOKEN } };
}

export const json = (status, body) => (response) =>
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

/** A port that refuses connections. It is the near end of one of ours, so no other test can be given it. */
export async function refusingUrl() {
  const { connect } = await import("node:net");
  const { url } = await mockServer(() => {});
  const socket = connect({ port: Number(new URL(url).port), host: "127.0.0.1", localAddress: "127.0.0.1" });
  socket.on("error", () => {});
  await once(socket, "connect");
  return `http://127.0.0.1:${socket.localPort}`;
}
