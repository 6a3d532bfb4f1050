import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { ROUTES } from "../src/api/routes.ts";
import { bearer, raw, SHELL, withChat } from "./raw-http.ts";
import { startServer } from "./server.ts";

test("every route does its job and answers by its schema, and a real agent outlives the server", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  const git =
    "git init -q -b main && git -c user.name=owner -c user.email=o@example.com commit -qm Start --allow-empty";
  await box.ok("bash", ["-c", git]);
  await box.ok("nbs-config", ["set", "mode", "ask", "--scope=user"]);
  const env = { NBS_TOKEN: "a-made-up-token" };
  let server = await startServer(box, [], { env });
  const unused = new Set(Object.keys(ROUTES));
  const call = async (name, { param = "", query = "", body = undefined } = {}) => {
    const [method, path] = name.replace(/:\w+/, param).split(" ");
    const reply = await server.request(method, `${path}?${query}`, body);
    expect(reply.status, `${name}: ${reply.body.error}`).toBe(200);
    expect(ROUTES[name].reply.parse(reply.body)).toEqual(reply.body);
    unused.delete(name);
    return reply.body;
  };

  expect(await call("GET /info")).toMatchObject({ root: box.dir, chat: null });
  expect((await call("POST /login")).key).toMatch(/^key\./);
  expect((await server.request("POST", "/sessions", { cwd: ".", mode: "yolo" })).status).toBe(403);
  const started = await call("POST /sessions", { body: { cwd: box.dir, prompt: "RUN<<printenv | tee seen>>" } });
  const param = started.session_id;
  const ws_url = `${server.url.replace("http", "ws")}/sessions/${param}/ws`;
  expect(started).toMatchObject({ ws_url, work_dir: box.dir });
  expect((await call("GET /sessions/:id", { param })).state).toMatch(/^(working|idle|blocked)$/);
  const asked = await until(async () => (await call("GET /approvals")).data[0]);
  expect(asked).toMatchObject({ handle: param, tool: "Bash" });

  expect((await server.stop()).code).toBe(0);
  server = await startServer(box, [], { env });
  expect((await call("GET /sessions")).data).toMatchObject([{ session_id: param, runtime: "claude" }]);
  await call("POST /approvals/:id", { param: asked.id, body: { answer: "yes" } });
  await until(() => model.heard(`NBS_HANDLE=${param}`));
  await until(async () => (await call("GET /sessions/:id", { param })).state === "idle");
  expect(box.read("seen")).toContain(`NBS_HANDLE=${param}`);
  expect(box.read("seen")).not.toContain(env.NBS_TOKEN);

  expect((await call("GET /chats")).data).toEqual([{ name: "live" }]);
  await call("POST /team/pause");
  const body = { handle: "owner", text: `@${param} ahoy there`, key: "once" };
  const { id, identity } = await call("POST /chats/:name/messages", { param: "live", body });
  expect(await call("POST /chats/:name/messages", { param: "live", body })).toMatchObject({ id });
  const receipts = async (of) =>
    (await call("GET /chats/:name/receipts", { param: "live", query: `identity=${of}&ids=${id},900` })).data;
  const nobody = { queued: [], delivered: [] };
  expect(await receipts(identity)).toEqual([
    { ...nobody, id, queued: [param] },
    { ...nobody, id: 900 },
  ]);
  expect(await receipts("other")).toMatchObject([nobody, nobody]);
  expect(await call("GET /team")).toMatchObject({ paused: true, members: [{ handle: param, queued: 1 }] });
  await call("POST /team/resume");
  await until(async () => (await receipts(identity))[0].delivered.includes(param) && model.heard("ahoy there"));
  expect((await call("GET /chats/:name/messages", { param: "live", query: "text=AHOY" })).data).toMatchObject([{ id }]);

  expect((await call("DELETE /sessions/:id", { param })).state).toBe("dead");
  const events = await call("GET /sessions/:id/events", { param, query: "anchor_to_latest=true" });
  expect(events.data).toEqual(await box.json("nbs-agent", ["log", param, "--json"]));
  const [{ spans }] = (await call("GET /team/timeline")).data;
  expect(spans.map(({ state }) => state)).toEqual(expect.arrayContaining(["working", "blocked", "idle"]));

  await call("POST /sessions", { body: { ...SHELL, handle: "sleeper" } });
  const terminal = () => JSON.parse(box.read(".nbs/sessions/sleeper.json")).nbs_ts_handle;
  const before = terminal();
  expect((await call("POST /team/restart", { body: { handle: "sleeper" } })).report).toContain("sleeper");
  expect(terminal()).not.toBe(before);

  const { name } = await call("POST /workers", { body: { slug: "job", task: "echo all done", runtime: "shell" } });
  await until(async () => (await call("GET /workers")).data[0].state === "completed");
  expect((await call("GET /workers/:name/results", { param: name })).log).toContain("all done");
  expect((await call("DELETE /workers/:name", { param: name })).report).toContain(`Dismissed ${name}`);

  expect((await call("GET /decisions")).data).toEqual([]);
  for (const summary of ["Use SQLite", "Drop Windows"]) {
    await box.ok("nbs-scribe-log", [".nbs/scribe/live-log.md", summary, "--participants=owner", "--rationale=Less"]);
  }
  expect((await call("GET /decisions", { query: "limit=1" })).data).toMatchObject([{ summary: "Drop Windows" }]);
  expect((await call("GET /decisions", { query: "text=sqlite" })).data).toMatchObject([{ summary: "Use SQLite" }]);

  box.write(".nbs/workflows/slow.md", '---\nstages: [{"id": "wait", "run": "sleep 600"}]\n---\n');
  const first = box.start("nbs-pipeline", ["run", "--workflow=slow", "one", "Wait"]);
  await until(() => first.stdout().includes("wait: "));
  expect((await server.request("POST", "/pipelines", { story: "one" })).status).toBe(409);
  await call("POST /pipelines/:id/abort", { param: "one" });
  await first.done;
  expect((await call("GET /pipelines")).data).toMatchObject([{ id: "one", state: "aborted", running: false }]);
  await call("POST /pipelines", { body: { story: "one" } });
  expect(await call("GET /pipelines/:id", { param: "one" })).toMatchObject({ running: true, stage: "wait" });

  expect((await call("GET /doctor")).report).toContain("agent-clis");
  expect([...unused]).toEqual([]);
});

test("the OpenAPI document has every route, its fields and the frames", async () => {
  const { body } = await (await startServer(createSandbox())).request("GET", "/openapi.json");
  const listed = Object.entries(body.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/, ":$1")}`),
  );
  expect(listed.sort()).toEqual([...Object.keys(ROUTES), "GET /feed", "GET /sessions/:id/ws"].sort());
  expect(body.paths["/sessions"].post.requestBody.content["application/json"].schema.required).toEqual(["cwd"]);
  expect(body.paths["/sessions/{id}/events"].get.parameters.slice(0, 2)).toMatchObject([
    { name: "id", in: "path", required: true },
    { name: "limit", in: "query", required: false },
  ]);
  const references = JSON.stringify(body).matchAll(/#\/components\/schemas\/(\w+)/g);
  expect(new Set([...references].map(([, name]) => name))).toEqual(new Set(Object.keys(body.components.schemas)));
  expect(JSON.stringify(body.components.schemas.FeedFrame)).toContain('"heartbeat"');
});

test("a bad request gets its status and one plain error, and a repeated warning is logged once", async () => {
  const box = createSandbox();
  await withChat(box);
  const server = await startServer(box);
  await server.request("POST", "/sessions", { ...SHELL, handle: "busy" });
  box.write(".nbs/pipeline/later.json", '{"schema_version": 99}');
  const messages = "/chats/live/messages";
  for (const [status, cause, name, body] of [
    [400, "not JSON", "POST /sessions", "{"],
    [400, "not JSON", `POST ${messages}`, Buffer.from('{"handle":"a","text":"\xff"}', "latin1")],
    [400, "cwd", "POST /sessions", "{}"],
    [400, "promt", "POST /sessions", '{"cwd":".","promt":"x"}'],
    [400, "Did you mean 'shell'", "POST /sessions", '{"cwd":".","runtime":"shel"}'],
    [400, "NUL", "POST /sessions", JSON.stringify({ ...SHELL, prompt: "a\0" })],
    [400, "empty", `POST ${messages}`, '{"handle":"a","text":" "}'],
    [400, "reserved", `POST ${messages}`, '{"handle":"[MEDIC-WARNING]","text":"x"}'],
    [400, "limit", `GET ${messages}?limit=0`],
    [400, "limit", `GET ${messages}?limit=1001`],
    [400, "once", `GET ${messages}?limit=1&limit=2`],
    [400, "before_id", `GET ${messages}?before_id=-1`],
    [400, "either", `GET ${messages}?before_id=1&anchor_to_latest=true`],
    [404, "no such route", "GET /no-such"],
    [404, "Did you mean 'busy'", "DELETE /sessions/busi"],
    [404, "no agent", "POST /team/restart", '{"handle":"absent"}'],
    [405, "Use POST, GET", "PUT /sessions"],
    [409, "already running", "POST /sessions", JSON.stringify({ ...SHELL, handle: "busy" })],
    [409, "not found: claude", "POST /sessions", '{"cwd":"."}'],
    [500, "Update NBS", "GET /pipelines/later"],
    [500, "Update NBS", "GET /pipelines/later"],
  ]) {
    const reply = await raw(server.url, ...name.split(" "), { headers: bearer(server.token), body });
    expect([reply.status, JSON.parse(reply.text)], name).toEqual([status, { error: expect.stringContaining(cause) }]);
    expect(reply.headers["x-content-type-options"]).toBe("nosniff");
  }
  expect((await server.stop()).stderr).toMatch(/^Warning: .*later\.json.*\n$/);
});

test("an agent that stops at a question is a session, and one that cannot start is an error", async () => {
  const box = createSandbox();
  await withClaude(box, { trusted: false });
  const { request } = await startServer(box);
  const { status, body } = await request("POST", "/sessions", { cwd: "." });
  expect([status, body.notes.at(-1)]).toEqual([200, expect.stringMatching(/^Blocked: .*trust/)]);
  box.write(`${box.home}/.nbs/config.yaml`, "runtimes:\n  claude:\n    args: [--no-such-flag]\n");
  const failed = await request("POST", "/sessions", { cwd: "." });
  expect([failed.status, failed.body.error]).toEqual([500, expect.stringContaining("ended as it started")]);
});

test("an offer of HTTP/2 is passed over", async () => {
  const box = createSandbox();
  await withChat(box);
  const { url, token } = await startServer(box);
  const headers = { ...bearer(token), connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" };
  const sent = await raw(url, "POST", "/chats/live/messages", { headers, body: '{"handle":"a","text":"b"}' });
  expect([sent.status, JSON.parse(sent.text).id]).toEqual([200, 0]);
});
