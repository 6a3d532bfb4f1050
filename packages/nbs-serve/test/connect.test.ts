// nbs-connect and the client library against the real server.
import { statSync } from "node:fs";
import { packageFile } from "@nbs/core";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import {
  call,
  createDirectConnectSession,
  createHistoryAuthCtx,
  fetchLatestEvents,
  fetchOlderEvents,
  followSession,
} from "../src/index.ts";
import { json, mockServer, refusingUrl } from "./client-mock.ts";
import { openRelay } from "./relay.ts";
import { startServer } from "./server.ts";

const ECHO = 'echo ready; while read -r line; do eval "$line"; done';
const SHELL = ["--runtime=shell", `--prompt=${ECHO}`];
const DETACH = "\x1c";

async function served() {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  return { box, server: await startServer(box) };
}

const refusal = (code, text) => ({ code, stdout: "", stderr: expect.stringContaining(text) });

/** Runs nbs-connect between two readings of the terminal's settings. */
function attach(box, args, options = {}) {
  const script = 'before=$(stty -g); nbs-connect "$@"; code=$?; [ "$before" = "$(stty -g)" ] && echo "restored $code"';
  return box.terminal("bash", ["-c", `${script}; read -r`, "-", ...args], options);
}

test("the library starts a session, follows it to its end and pages through its history", async () => {
  const { box, server } = await served();
  const access = { serverUrl: server.link, authToken: server.token };
  const start = (cwd) => createDirectConnectSession({ ...access, cwd, runtime: "shell", prompt: ECHO });
  await expect(start("..")).rejects.toMatchObject({ name: "DirectConnectError", kind: "refused" });
  const { config, workDir } = await start(box.mkdir("sub"));
  expect([config.serverUrl, workDir]).toEqual([server.url, box.path("sub")]);
  expect(config.wsUrl).toBe((await call(config, "GET /sessions/:id", { param: config.sessionId })).ws_url);

  const follower = followSession(config, config.sessionId);
  let last = {};
  for await (last of follower) if (last.type === "online") follower.send({ type: "input", data: "exit 7\r" });
  expect(last).toMatchObject({ type: "exit", code: 7 });

  await createDirectConnectSession({ ...access, cwd: ".", runtime: "shell", prompt: ECHO, handle: config.sessionId });
  const history = createHistoryAuthCtx(config);
  await until(async () => (await fetchLatestEvents(history)).events.length > 1);
  const newest = await fetchLatestEvents(history, 1);
  const older = await fetchOlderEvents(history, newest.firstId);
  expect([newest.hasMore, older.hasMore]).toEqual([true, false]);
  expect((await fetchLatestEvents(history)).events.slice(0, older.events.length + 1)).toEqual([
    ...older.events,
    ...newest.events,
  ]);
  expect(await fetchLatestEvents(createHistoryAuthCtx({ ...config, authToken: "wrong" }))).toBeNull();
});

test("an attached terminal types, resizes, misses nothing across a restart, and is put back", async () => {
  const { box, server } = await served();
  const relay = await openRelay(server.url);
  const terminal = attach(box, [relay.url, ...SHELL], { columns: 90, rows: 20 });
  await terminal.shows(/^ready/m);
  terminal.type("stty size; echo 漢$((1+1))\r");
  await terminal.shows(/20 90\n漢2/);
  terminal.resize(70, 22);
  terminal.type(`until [ "$(stty size)" = "22 70" ]; do sleep .1; done; echo re''sized\r`);
  await terminal.shows("resized");
  const [{ handle, session }] = await box.json("nbs-agent", ["list", "--json"]);

  relay.leadTo(undefined);
  server.process.child.kill("SIGKILL");
  await terminal.shows(/^ Offline, trying again/);
  await box.ok("nbs-ts", ["send", session, "seq -f 'line %g.' 500"]);
  await box.ok("nbs-ts", ["wait-pattern", session, "line 500."]);
  const next = await startServer(box);
  relay.leadTo(next.url);
  await terminal.shows("line 500.");
  expect(terminal.raw().match(/line \d+\./g)).toEqual(Array.from({ length: 500 }, (_, at) => `line ${at + 1}.`));

  terminal.type("printf '\\033[?1049h\\033[?2004h'; echo full''screen\r");
  await terminal.shows("fullscreen");
  terminal.type(DETACH);
  await terminal.shows(new RegExp(`\\[detached from session ${handle}]\nrestored 0`));
  expect([terminal.emulator.buffer.active.type, terminal.emulator.modes.bracketedPasteMode]).toEqual(["normal", false]);

  const watcher = attach(box, [next.url, handle, "--read-only"], { columns: 60 });
  await watcher.shows("fullscreen");
  watcher.type("touch typed\r\x03");
  await watcher.shows("restored 0");

  const signalled = box.terminal("nbs-connect", [next.url, handle], { columns: 70, rows: 22 });
  await signalled.shows("fullscreen");
  process.kill(signalled.pid, "SIGTERM");
  await signalled.exited;
  expect(signalled.emulator.buffer.active.type).toBe("normal");

  const last = attach(box, [next.url, handle]);
  await last.shows("fullscreen");
  last.type("exit 3\r");
  await last.shows(/ended with exit code 3]\nrestored 0/);
  expect(box.exists("typed")).toBe(false);
});

test("a token that is refused after a restart ends the attachment, and puts the terminal back", async () => {
  const { box, server } = await served();
  const relay = await openRelay(server.url);
  const terminal = attach(box, [relay.url, ...SHELL], { columns: 200 });
  await terminal.shows(/^ready/m);
  relay.leadTo((await startServer(box, [], { env: { NBS_TOKEN: "another-token-0123456789" } })).url);
  await terminal.shows(/refused the token.*--login\nrestored 1/);
});

test("off a terminal it starts, lists and shows, and follows only when asked", async () => {
  const { box, server } = await served();
  const connect = (...args) => box.run("nbs-connect", [server.url, ...args]);
  const handle = await box.ok("nbs-connect", [server.url, "--runtime=shell", "--prompt=-"], { input: ECHO });
  const [{ session }] = await box.json("nbs-agent", ["list", "--json"]);
  await box.ok("nbs-ts", ["wait-pattern", session, "ready"]);
  expect(await connect(handle)).toMatchObject({ code: 0, stderr: "", stdout: expect.stringMatching(/^ready$/m) });
  expect((await connect("--list")).stdout).toMatch(new RegExp(`^${handle} +\\w+ +shell +- +${box.dir}\n$`));
  for (const word of ["--list", handle])
    expect(await box.json("nbs-connect", [server.url, word, "--json"])).toMatchObject([{ session_id: handle }]);

  const follower = box.start("nbs-connect", [server.url, handle, "--read-only"]);
  await until(() => follower.stdout().includes("ready"));
  await box.ok("nbs-ts", ["send", session, "echo good''bye; exit"]);
  expect(await follower.done).toMatchObject({ code: 0, stdout: expect.stringContaining("goodbye") });

  expect(await connect("nobody")).toMatchObject(refusal(2, "nobody"));
  expect(await connect(handle, "--role=a")).toMatchObject(refusal(4, "--role does not go with a session"));
  expect(await connect("--mode=calm")).toMatchObject(refusal(4, "yolo or ask"));
  expect(await box.run("nbs-connect", [await refusingUrl()])).toMatchObject(refusal(1, "connection was refused"));
});

test("a login is checked, kept for its user and its server alone, and comes after NBS_TOKEN", async () => {
  const { box, server } = await served();
  const env = { NBS_HOME: box.path("../guest") };
  const connect = (flag, more = {}) => box.run("nbs-connect", [server.url, flag], { env, ...more });
  expect(await connect("--list")).toMatchObject(refusal(1, `needs a token (HTTP 401). Log in with: nbs-connect`));
  expect(await connect("--login", { input: "wrong" })).toMatchObject(refusal(1, "refused the token"));
  expect(await connect("--login")).toMatchObject(refusal(4, "is empty"));
  expect(box.list("../guest/logins")).toEqual([]);

  const terminal = box.terminal("nbs-connect", [server.url, "--login"], { env });
  await terminal.shows("Token for");
  terminal.type(`${server.token}x\x7f\r`);
  expect(await terminal.exited).toBe(0);
  expect(terminal.raw()).not.toContain(server.token.slice(0, 8));
  const file = box.path("../guest/logins", box.list("../guest/logins")[0]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(JSON.parse(box.read(file))).toEqual({ schema_version: 1, origin: server.url, token: server.token });
  expect(await connect("--list")).toMatchObject({ code: 0, stderr: "" });
  expect(await connect("--list", { env: { ...env, NBS_TOKEN: "wrong" } })).toMatchObject(refusal(1, "NBS_TOKEN"));

  const other = await mockServer(json(200, { data: [] }));
  await box.ok("nbs-connect", [other.url, "--list"], { env });
  expect(other.seen.map(({ headers }) => headers.authorization)).toEqual([undefined]);

  box.write(file, '{"schema_version": 2}');
  expect(await connect("--login", { input: server.token })).toMatchObject(refusal(1, "schema_version 2"));
  expect(box.read(file)).toBe('{"schema_version": 2}');
});

test("importing the library loads neither the server nor ws", async () => {
  const library = packageFile("nbs-serve", "dist/index.js");
  const script =
    "require(process.argv[1]); for (const file in require.cache) console.log(fs.readFileSync(file, 'utf8'))";
  const loaded = await createSandbox().ok("node", ["-e", script, library]);
  const holds = (text) => loaded.includes(text);
  expect(["createDirectConnectSession", "/hono/", "Sec-WebSocket-Key"].filter(holds)).toEqual([
    "createDirectConnectSession",
  ]);
});
