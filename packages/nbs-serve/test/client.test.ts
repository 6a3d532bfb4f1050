// The client library against servers that misbehave.
import { divertNotes } from "@nbs/core";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  call,
  createDirectConnectSession,
  createHistoryAuthCtx,
  DirectConnectError,
  fetchLatestEvents,
  fetchOlderEvents,
  followFeed,
  followSession,
  plainTextWarning,
  serverAddress,
} from "../src/index.ts";
import { json, mockServer, refusingUrl, TOKEN } from "./client-mock.ts";

const start = (serverUrl, more = {}) => createDirectConnectSession({ serverUrl, authToken: TOKEN, cwd: ".", ...more });
const contextOf = (serverUrl) => createHistoryAuthCtx({ serverUrl, sessionId: "a", authToken: TOKEN });

function debugLog(setting = "1") {
  const lines = [];
  vi.stubEnv("NBS_DEBUG", setting);
  onTestFinished(divertNotes((line) => lines.push(line)));
  onTestFinished(() => void vi.unstubAllEnvs());
  return lines;
}

function flood(response) {
  const piece = Buffer.alloc(1024 * 1024, " ");
  response.on("drain", () => response.write(piece)).write(piece);
}

test.each([
  ["a refused connection", undefined, /connection was refused/],
  ["a cut connection", (response) => response.destroy(), /connection was cut/],
  ["half a body", (response) => response.write("{", () => response.destroy()), /connection was cut/],
  ["a 500", (response) => response.writeHead(500).end("<h1>Oops"), /answered HTTP 500/],
  ["a 500 that echoes the token", json(500, { error: `no ${TOKEN}` }), /no \[token\] \(HTTP 500\)/],
  ["a 401", json(401, { error: "no" }), /refused the token/],
  ["malformed JSON", (response) => response.end(`{"a": ${TOKEN}`), /not JSON/],
  ["the wrong shape", json(200, { session_id: 7, data: "x" }), /wrong shape \((session_id|data): /],
  ["an endless reply", flood, /over 128 MiB/],
])("%s gives a plain error, or null and a debug line", async (_, behaviour, cause) => {
  const log = debugLog();
  const url = behaviour ? (await mockServer(behaviour)).url : await refusingUrl();
  const error = await start(url).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DirectConnectError);
  expect(error).toMatchObject({ name: "DirectConnectError", message: expect.stringMatching(cause) });
  expect(await fetchLatestEvents(contextOf(url))).toBeNull();
  expect(log).toEqual([expect.stringMatching(cause)]);
  expect(error.stack + log).not.toContain(TOKEN);
});

test("a hang ends after 15 s, before the headers or in the body, however it drips", async () => {
  const log = debugLog();
  const drip = (response) => {
    const timer = setInterval(() => response.write(" "), 500);
    response.on("close", () => clearInterval(timer));
  };
  const mocks = await Promise.all([() => {}, (response) => response.write("{"), drip].map((one) => mockServer(one)));
  const pages = mocks.flatMap(({ url }) => [fetchLatestEvents(contextOf(url)), fetchOlderEvents(contextOf(url), 5)]);
  for (const { url } of mocks) await expect(start(url, { timeoutMs: 200 })).rejects.toMatchObject({ kind: "timeout" });
  expect(await Promise.all(pages)).toEqual(Array(6).fill(null));
  expect(log).toEqual(Array(6).fill(expect.stringContaining("did not answer within 15 s")));
});

test("without NBS_DEBUG a failure is silent, also that of a senseless context", async () => {
  const log = debugLog("");
  expect([await fetchLatestEvents(undefined), await fetchOlderEvents({ baseUrl: "?" }, 1)]).toEqual([null, null]);
  expect(log).toEqual([]);
});

test("neither a redirect nor a ws_url leads the token elsewhere", async () => {
  const other = await mockServer(json(200, {}));
  const redirecting = await mockServer((response) => response.writeHead(307, { location: other.url }).end());
  await expect(start(redirecting.url)).rejects.toThrow(/redirect, which is not followed/);
  const offering = await mockServer(json(200, { session_id: "a/b", ws_url: other.url.replace("http", "ws") }));
  const { config } = await start(`${offering.url}/team/`);
  expect(config.wsUrl).toBe(`${offering.url.replace("http", "ws")}/team/sessions/a%2Fb/ws`);
  expect(offering.seen).toMatchObject([{ url: "/team/sessions", headers: { authorization: `Bearer ${TOKEN}` } }]);
  expect(other.seen).toEqual([]);
});

test("a name cannot reach another route, and a bad token is not shown", async () => {
  const { server, seen } = await mockServer(json(200, {}));
  await expect(call(server, "DELETE /workers/:name", { param: ".." })).rejects.toThrow(/not a name/);
  await expect(call({ ...server, authToken: "a\nb" }, "GET /info")).rejects.toThrow(/^The token holds a line end/);
  expect(seen).toEqual([]);
});

test.each([
  ["http://127.0.0.1:80/", "http://127.0.0.1"],
  [" HTTP://LocalHost:81/#ticket=secret\n", "http://localhost:81"],
  ["localhost:81", "http://localhost:81"],
  ["[::1]:81/", "http://[::1]:81"],
  ["team.example:81/a/b//?c", "https://team.example:81/a/b"],
  ["team.example:80", "https://team.example:80"],
])("the address %j is %s", (given, address) => expect(serverAddress(given)).toBe(address));

test.each(["", "8080", ":8080", "/tmp/a", "http:/a", "a b", "ws://a", "http://me:secret@a", "http://a:port#secret"])(
  "the address %j is refused, and not repeated",
  (given) => expect(() => serverAddress(given)).toThrow(/^The server's URL (?!.*secret).*Write it like/),
);

test("any text is refused, or gives an address that stays as it is", () => {
  const check = (text) => {
    let address = "";
    try {
      address = serverAddress(text);
    } catch (error) {
      return error instanceof DirectConnectError;
    }
    return serverAddress(address) === address;
  };
  fc.assert(fc.property(fc.oneof(fc.string(), fc.webUrl({ withFragments: true })), check), SEEDED);
});

test("only plain http beyond this machine gets a warning", () => {
  const urls = [
    "http://127.1",
    "http://localhost",
    "https://a.example",
    "http://127.0.0.1.example",
    "http://a.example",
  ];
  expect(urls.filter((url) => plainTextWarning(serverAddress(url)))).toEqual(urls.slice(3));
});

const sendAll = (socket, ...frames) => {
  for (const frame of frames) socket.send(JSON.stringify(frame));
};

test("a session goes on from its last id after a close, a bad frame and silence", async () => {
  const output = (id) => ({ type: "output", id, data: "" });
  const { server, seen } = await mockServer(undefined, (socket, _, { url }) => {
    const last = url.split("last_id=")[1];
    if (last === undefined) sendAll(socket, { type: "from-the-future", id: "x" }, output("1"));
    if (last === undefined) socket.close();
    if (last === "1") sendAll(socket, output("2"), { type: "output", id: 3 }, output("lost"));
    if (last === "2") sendAll(socket, output("3"));
    if (last === "3") sendAll(socket, { type: "exit", code: 0, signal: null });
  });
  const frames = [];
  for await (const frame of followSession(server, "a", { silenceMs: 2000 })) frames.push(frame);
  expect(frames.flatMap(({ id }) => id ?? [])).toEqual(["1", "2", "3"]);
  expect(frames.at(-1).type).toBe("exit");
  expect(frames.map(({ error }) => error?.message).join()).toMatch(/wrong shape.*been silent/);
  expect(seen.every(({ headers }) => headers.authorization === `Bearer ${TOKEN}`)).toBe(true);
});

test("the feed goes on from its last message, with growing delays and the server's reason", async () => {
  const times = [];
  const { server, seen } = await mockServer(undefined, (socket, count) => {
    times.push(performance.now());
    if (count === 1) sendAll(socket, { type: "messages", identity: "i", after_id: 4, messages: [] });
    sendAll(socket, { type: "error", error: "The disk is gone." });
    socket.close();
  });
  const stop = new AbortController();
  const reasons = [];
  for await (const frame of followFeed(server, { signal: stop.signal })) {
    if (frame.type === "offline" && reasons.push(frame.error.message) === 4) stop.abort();
  }
  expect(reasons).toEqual(Array(4).fill("The disk is gone."));
  expect(seen.map(({ url }) => url)).toEqual(["/feed", ...Array(3).fill("/feed?identity=i&after_id=4")]);
  expect(times[3] - times[2]).toBeGreaterThan(700);
});

test("a follower tries again after a 503, and not after a refused token", async () => {
  const { server, seen } = await mockServer((response) => json(seen.length === 1 ? 503 : 401, {})(response));
  const feed = followFeed(server);
  expect((await feed.next()).value).toMatchObject({ type: "offline", error: { status: 503 } });
  await expect(feed.next()).rejects.toMatchObject({ kind: "token" });
  expect(seen).toHaveLength(2);
});
