import { createHmac } from "node:crypto";
import { symlinkSync } from "node:fs";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROUTES } from "../src/api/routes.ts";
import { issueKey, verify } from "../src/server/credentials.ts";
import { bearer, raw, SHELL, UPGRADE, withChat } from "./raw-http.ts";
import { startServer } from "./server.ts";

test("a foreign Host or Origin, or no token, is refused alike on every route and on none", async () => {
  const box = createSandbox();
  await withChat(box);
  const server = await startServer(box);
  const { url, token, link } = server;
  await server.request("POST", "/sessions", { ...SHELL, handle: "live" });
  const names = [...Object.keys(ROUTES), "GET /openapi.json", "GET /no-such", "OPTIONS /sessions", "PUT /info"];
  const targets = (list) =>
    list.flatMap((name) => ["live", "absent"].map((param) => name.replace(/:\w+/, param).split(" ")));
  const { port } = new URL(url);
  const good = bearer(token);
  const refusals = [
    [401, {}],
    [401, bearer(`${token}0`)],
    [401, { authorization: token, cookie: `token=${token}` }],
    [403, { ...good, host: `evil.example:${port}` }],
    [403, { ...good, host: "127.0.0.1.evil.example" }],
    [403, { ...good, host: "evil.example@localhost" }],
    [403, { ...good, origin: "http://evil.example" }],
    [403, { ...good, origin: "http://127.0.0.1:1" }],
    [403, { ...good, origin: url.replace("http", "https") }],
    [403, { ...good, origin: "null" }],
  ];
  for (const [status, headers] of refusals) {
    for (const [list, more] of [
      [names, {}],
      [["GET /sessions/:id/ws", "GET /feed", "GET /no-such"], UPGRADE],
    ]) {
      const options = { headers: { ...headers, ...more } };
      const first = await raw(url, "GET", "/nothing", options);
      expect(first.status, JSON.stringify(headers)).toBe(status);
      expect(Object.keys(JSON.parse(first.text))).toEqual(["error"]);
      expect(first.headers).toMatchObject({
        "cache-control": "no-store",
        "x-content-type-options": "nosniff",
        "x-frame-options": "DENY",
      });
      expect(JSON.stringify(first)).not.toMatch(/access-control|nbs-test-/);
      for (const [method, path] of targets(list)) {
        expect(await raw(url, method, `${path}?token=${token}`, options), `${method} ${path}`).toEqual(first);
      }
    }
  }

  const ticket = link.split("#ticket=")[1];
  for (const [method, path] of targets(names.filter((name) => name !== "POST /login"))) {
    expect((await raw(url, method, path, { headers: bearer(ticket) })).status, path).toBe(401);
  }
  const offering = (secret) => ({ headers: { ...UPGRADE, "sec-websocket-protocol": `nbs, bearer.${secret}` } });
  for (const path of ["/feed", "/sessions/live/ws"]) {
    expect((await raw(url, "GET", path, offering(ticket))).status).toBe(401);
    expect((await raw(url, "GET", path, offering(token))).status).toBe(101);
  }
  expect((await server.request("GET", "/team")).body).toMatchObject({ paused: false, members: [{ alive: true }] });
  expect(await server.stop()).toMatchObject({ code: 0, stdout: `${url}\n${link}\n`, stderr: "" });
  expect(link).not.toContain(token);
});

test("a tunnel's port and an allowed name pass, and ws_url follows them", async () => {
  const box = createSandbox();
  const server = await startServer(box, ["--allow-host=Team.Example, other.example"]);
  await server.request("POST", "/sessions", { ...SHELL, handle: "one" });
  for (const host of ["localhost:9000", "[::1]:9000", "127.0.0.1", "team.example:81", "other.example"]) {
    const headers = { ...bearer(server.token), host, origin: `http://${host}` };
    const { text } = await raw(server.url, "GET", "/sessions/one", { headers });
    expect(JSON.parse(text).ws_url).toBe(`ws://${host}/sessions/one/ws`);
  }
});

test("a ticket buys a key, which outlives a restart, expires, and dies with the token", async () => {
  const box = createSandbox();
  const first = await startServer(box);
  const login = async ({ url }, secret) => raw(url, "POST", "/login", { headers: bearer(secret) });
  const status = async ({ url }, secret) => (await raw(url, "GET", "/info", { headers: bearer(secret) })).status;
  const ticket = first.link.split("#ticket=")[1];
  const bought = JSON.parse((await login(first, ticket)).text);
  await first.stop();

  const second = await startServer(box);
  expect(await status(second, bought.key)).toBe(200);
  expect(JSON.parse((await login(second, bought.key)).text)).toEqual(bought);
  expect(await status(second, ticket.replace("ticket", "key"))).toBe(401);
  const signed = (claim) => `${claim}.${createHmac("sha256", first.token).update(claim).digest("base64url")}`;
  for (const kind of ["ticket", "key"]) {
    expect((await login(second, signed(`${kind}.99999999999`))).status).toBe(200);
    expect((await login(second, signed(`${kind}.1000`))).status).toBe(401);
  }
  const link = await box.ok("nbs-serve", ["--link", `--port=${new URL(second.url).port}`]);
  const [base, fresh] = link.split("/#ticket=");
  expect((await login({ url: base }, fresh)).status).toBe(200);

  const third = await startServer(box, [], { env: { NBS_TOKEN: "another" } });
  expect([await status(third, "another"), await status(third, bought.key)]).toEqual([200, 401]);
  expect((await login(third, ticket)).status).toBe(401);
});

test("no edit of a key is a key", () => {
  const { key } = issueKey("secret", { kind: "token" });
  expect(verify("secret", key)).toMatchObject({ kind: "key" });
  fc.assert(
    fc.property(fc.nat(key.length), fc.nat(3), fc.string({ maxLength: 3 }), (at, cut, added) => {
      const edited = key.slice(0, at) + added + key.slice(at + cut);
      return edited === key || verify("secret", edited) === undefined;
    }),
    SEEDED,
  );
});

test("cwd and names cannot leave their folders", async () => {
  const box = createSandbox();
  await withChat(box);
  box.mkdir("../project-twin");
  box.write("file", "");
  await box.ok("nbs-chat", ["create", "private.chat"]);
  await box.ok("nbs-chat", ["send", "private.chat", "owner", "hidden words"]);
  symlinkSync(box.home, box.path("out"));
  symlinkSync(box.path("private.chat"), box.path(".nbs/chat/link.chat"));
  symlinkSync("loop.chat", box.path(".nbs/chat/loop.chat"));
  const { url, token, request } = await startServer(box);

  const errors = new Set();
  for (const cwd of ["..", box.home, "out", "../project-twin", "../absent", "file", "a\0b"]) {
    const { status, body } = await request("POST", "/sessions", { ...SHELL, cwd });
    expect(status, cwd).toBe(400);
    errors.add(body.error);
  }
  expect(errors.size).toBe(1);
  for (const [path, body] of [
    ["/sessions", { ...SHELL, handle: "../x" }],
    ["/sessions", { ...SHELL, role: "../../x" }],
    ["/workers", { slug: "../x", task: "true", runtime: "shell" }],
    ["/pipelines", { story: "../x", request: "x" }],
    ["/team/restart", { handle: "../x" }],
  ]) {
    expect((await request("POST", path, body)).status, JSON.stringify(body)).toBe(400);
  }
  expect((await request("GET", "/sessions")).body.data).toEqual([]);

  const bodies = { chats: { handle: "a", text: "b" }, approvals: { answer: "no" } };
  const params = [
    "..%2F..%2Fprivate",
    "..%252Fx",
    "live%00",
    "%2e%2e",
    "..%5Cx",
    "%ff",
    "link",
    "loop",
    "x".repeat(300),
  ];
  for (const name of Object.keys(ROUTES).filter((route) => route.includes(":"))) {
    for (const param of params) {
      const [method, path] = name.replace(/:\w+/, param).split(" ");
      const body = method === "POST" ? JSON.stringify(bodies[path.split("/")[1]]) : undefined;
      const query = path.endsWith("receipts") ? "?identity=x&ids=0" : "";
      const { status, text } = await raw(url, method, path + query, { headers: bearer(token), body });
      expect([400, 404], `${method} ${path}: ${text}`).toContain(status);
    }
  }
  expect((await request("GET", "/chats")).body.data).toEqual([{ name: "live" }]);
  expect(await box.json("nbs-chat", ["read", "private.chat", "--json"])).toHaveLength(1);
});
