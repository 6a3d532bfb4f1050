// nbs-serve on loopback: how soon a message reaches many live clients, and whether a long history slows a page.
import type { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { randomHex, warn } from "../../packages/core/src/index.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { type Bench, median, milliseconds, pairedRow, percentile, type Row, timed } from "./benchmark.ts";
import { SENTENCE } from "./project.ts";
import { makeProject } from "./terminal.ts";

const TOKEN = randomHex(32);
const MESSAGES = "/chats/bench/messages";
const PAGE = 100;

type Socket = EventEmitter & { close(): void };

/** Node 20 has no client of its own, so the server's library is borrowed. */
const WebSocket: new (url: string, protocols: string[]) => Socket = createRequire(
  new URL("../../packages/nbs-serve/package.json", import.meta.url),
)("ws");

interface Listener {
  socket: Socket;
  hasStarted: boolean;
  heard: { id: number; at: number }[];
}

async function startServer(box: Sandbox, cwd: string): Promise<string> {
  const server = box.start("nbs-serve", ["--port=0"], { cwd, env: { NBS_TOKEN: TOKEN } });
  return until(() => /^(http:\S+?)\/?\n/.exec(server.stdout())?.[1], server.stderr);
}

async function call<T>(url: string, body?: object): Promise<T> {
  const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "application/json" };
  const response = await fetch(url, { headers, method: body ? "POST" : "GET", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as T;
}

function listen(url: string): Listener {
  const socket = new WebSocket(`${url.replace("http", "ws")}/feed`, ["nbs", `bearer.${TOKEN}`]);
  const listener: Listener = { socket, hasStarted: false, heard: [] };
  // A client that fails never gets its messages, which fails the run.
  socket.on("error", (error: Error) => warn(error.message));
  socket.on("message", (data: Buffer): void => {
    const { messages } = JSON.parse(data.toString()) as { messages?: { id: number }[] };
    if (messages) listener.hasStarted = true;
    for (const { id } of messages ?? []) listener.heard.push({ id, at: performance.now() });
  });
  return listener;
}

/** For each message, the time from the start of its POST until the last client has it. */
async function delays(url: string, clients: number, messages: number): Promise<number[]> {
  const listeners = Array.from({ length: clients }, () => listen(url));
  await until(() => listeners.every(({ hasStarted }) => hasStarted));
  const sent: { id: number; at: number }[] = [];
  while (sent.length < messages) {
    const at = performance.now();
    const { id } = await call<{ id: number }>(url + MESSAGES, { handle: "owner", text: `${sent.length} ${SENTENCE}` });
    sent.push({ id, at });
    await until(() => listeners.every(({ heard }) => heard.length >= sent.length));
  }
  const ids = (list: readonly { id: number }[]): string => list.map(({ id }) => id).join();
  if (listeners.some(({ heard }) => ids(heard) !== ids(sent))) throw new Error("A client missed or repeated a message");
  for (const { socket } of listeners) socket.close();
  return sent.map(({ at }, index) => Math.max(...listeners.map(({ heard }) => heard[index]?.at ?? Number.NaN)) - at);
}

async function fanOut({ size }: Bench, url: string): Promise<Row> {
  const messages = size(200, 2);
  await delays(url, 1, size(50, 1));
  const one = await delays(url, 1, messages);
  const many = await delays(url, size(200, 3), messages);
  const describe = (times: number[]): string =>
    `${milliseconds(median(times))} (p95 ${milliseconds(percentile(times, 0.95))})`;
  return {
    work: "`nbs-serve`: a message reaches the last of 200 clients",
    measured: describe(many),
    baseline: `${describe(one)}, 1 client`,
    result: median(many) / median(one),
    unit: "×",
  };
}

function newestPage(url: string, messages: number): Promise<number> {
  return timed(async (): Promise<void> => {
    const page = await call<{ data: unknown[]; last_id: number }>(
      `${url}${MESSAGES}?anchor_to_latest=true&limit=${PAGE}`,
    );
    if (page.data.length !== PAGE || page.last_id !== messages - 1) throw new Error("That is not the newest page");
  });
}

export async function* serve(bench: Bench): AsyncGenerator<Row> {
  const { box, size } = bench;
  const [few, many] = [1000, size(100_000, 2100)];
  await makeProject(box, "short", few);
  await makeProject(box, "long", many);
  const [short, long] = [await startServer(box, "short"), await startServer(box, "long")];
  const pairs: [number, number][] = [];
  for (let round = 0; round < size(251, 1); round++) {
    const baseline = await newestPage(short, few);
    pairs.push([await newestPage(long, many), baseline]);
  }
  yield pairedRow("`nbs-serve`: the newest page of 100,000 messages", pairs.slice(size(50, 0)), "1,000 messages", 1.5);
  yield fanOut(bench, short);
}
