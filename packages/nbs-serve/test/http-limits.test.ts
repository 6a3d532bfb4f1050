import { once } from "node:events";
import { connect } from "node:net";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { MAX_BODY_BYTES, MAX_CONNECTIONS } from "../src/server/limits.ts";
import { bearer, raw, SHELL, withChat } from "./raw-http.ts";
import { startServer } from "./server.ts";

function open({ url }, text) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
  socket.write(text);
  return socket;
}

test("a body over 2 MiB gets 413, with or without a length", async () => {
  const box = createSandbox();
  await withChat(box);
  const { url, token, request } = await startServer(box);
  const path = "/chats/live/messages";
  for (const framing of [{}, { "transfer-encoding": "chunked" }]) {
    const headers = { ...bearer(token), ...framing, connection: "keep-alive" };
    const post = (bytes) => raw(url, "POST", path, { headers, body: '{"handle":"a","text":"b"}'.padEnd(bytes) });
    expect((await post(MAX_BODY_BYTES)).status).toBe(200);
    expect(await post(MAX_BODY_BYTES + 1)).toMatchObject({ status: 413, text: expect.stringContaining("2 MiB") });
  }
  expect((await request("GET", path)).body.data).toHaveLength(2);
});

test("the limit on agents holds for requests at once, across servers", async () => {
  const box = createSandbox();
  box.mkdir("sub");
  const servers = [await startServer(box, ["--max-sessions=2"]), await startServer(box, ["--max-sessions=2"])];
  const start = ({ request }) => request("POST", "/sessions", { ...SHELL, cwd: "sub" });
  const replies = await Promise.all([...servers, ...servers, ...servers].map(start));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429, 429, 429]);
  const [{ request }] = servers;
  expect((await request("POST", "/workers", { slug: "job", task: "true", runtime: "shell" })).status).toBe(429);
  expect((await request("POST", "/pipelines", { story: "one", request: "x" })).status).toBe(429);
  const { session_id, work_dir } = replies.find(({ status }) => status === 200).body;
  expect(work_dir).toBe(box.path("sub"));
  await request("DELETE", `/sessions/${session_id}`);
  expect((await start(servers[1])).status).toBe(200);
  expect((await request("POST", "/team/restart", { handle: session_id })).status).toBe(429);
});

test("a client that never finishes its headers is dropped, and one that hangs up does no harm", async () => {
  const server = await startServer(createSandbox());
  const head = `POST /sessions HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${server.token}\r\n`;
  open(server, `${head}Content-Length: 100\r\n\r\n{`).resume().end();
  const slow = [open(server, ""), open(server, head)].map((socket) => socket.resume());
  await until(() => slow.every(({ closed }) => closed));
  expect((await server.request("GET", "/info")).status).toBe(200);
  expect(await server.stop()).toMatchObject({ code: 0, stderr: "" });
});

test("connections beyond the limit are dropped until others close", async () => {
  const server = await startServer(createSandbox());
  const ask = () => open(server, "GET /info HTTP/1.1\r\nHost: localhost\r\n\r\n");
  const held = [];
  while (held.length < MAX_CONNECTIONS) {
    const batch = Array.from({ length: 100 }, ask);
    await Promise.all(batch.map((socket) => once(socket, "data")));
    held.push(...batch);
  }
  const isServed = () => raw(server.url, "GET", "/info").then(Boolean, () => false);
  expect(await isServed()).toBe(false);
  for (const socket of held) socket.destroy();
  await until(isServed);
});
