import { once } from "node:events";
import { until } from "@nbs/testkit";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";

function dial(server, path, { protocols = undefined, autoPong = true } = {}) {
  const headers = protocols ? {} : { authorization: `Bearer ${server.token}` };
  const socket = new WebSocket(new URL(path, server.url.replace("http", "ws")), protocols, { headers, autoPong });
  socket.on("error", () => {});
  onTestFinished(() => socket.terminate());
  return socket;
}

/** A client that keeps every frame. */
export async function connect(server, path, options = {}) {
  const socket = dial(server, path, options);
  const frames = [];
  socket.on("message", (data) => frames.push(JSON.parse(String(data))));
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "open");
  const all = (type) => frames.filter((frame) => frame.type === type);
  const describe = () => JSON.stringify(frames.slice(-5)).slice(-3000);
  const output = () => Buffer.concat(all("output").map(({ data }) => Buffer.from(data, "base64")));
  return {
    socket,
    frames,
    closed,
    all,
    output,
    send: (frame) => socket.send(JSON.stringify(frame)),
    gets: (type, check = (_) => true) => until(() => all(type).find(check), describe),
    prints: (text) => until(() => output().includes(text), describe),
    lastId: () => frames.findLast(({ id }) => id)?.id,
    messages: () => all("messages").flatMap(({ messages }) => messages),
  };
}

/** The status with which the server answers a request to upgrade. */
export function upgradeStatus(server, path) {
  const socket = dial(server, path);
  return new Promise((resolve, reject) => {
    socket.on("open", () => resolve(101)).on("error", reject);
    socket.on("unexpected-response", (_, response) => resolve(response.statusCode));
  });
}
