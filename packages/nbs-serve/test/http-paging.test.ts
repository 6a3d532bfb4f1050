import { createSandbox } from "@nbs/testkit";
import { sendMessage } from "nbs-chat";
import { expect, test } from "vitest";
import { withChat } from "./raw-http.ts";
import { startServer } from "./server.ts";

/** Pages from the newest to the oldest, with `between` running beside each request after the first. */
async function walk({ request }, path, limit, between = async () => {}) {
  let page = (await request("GET", `${path}?limit=${limit}&anchor_to_latest=true`)).body;
  const pages = [page];
  while (page.has_more) {
    [{ body: page }] = await Promise.all([
      request("GET", `${path}?limit=${limit}&before_id=${page.first_id}`),
      between(),
    ]);
    pages.unshift(page);
  }
  for (const { data, first_id, last_id } of pages) expect([first_id, last_id]).toEqual([data[0].id, data.at(-1).id]);
  return pages.map(({ data }) => data);
}

test("pages stay exact while messages arrive and an archive rolls", async () => {
  const box = createSandbox();
  const header = ["=== nbs-chat ===", "last-writer: owner", "last-write: 2026-03-31T23:33:20+0000", "file-length: 0"];
  const line = (_, id) => Buffer.from(`owner|${1775000000 + id}: ${id} é\n"x"`).toString("base64");
  const lines = [...header, "participants: owner(1990)", "---", ...Array.from({ length: 1990 }, line), ""];
  const chat = box.write(".nbs/chat/live.chat", lines.join("\n"));
  const server = await startServer(box);
  const expected = await box.json("nbs-chat", ["read", chat, "--json"]);
  const path = "/chats/live/messages";
  const pages = await walk(server, path, 70, () => sendMessage(chat, { handle: "late", text: "more" }));
  expect(box.list(".nbs/chat").filter((name) => name.endsWith("-archive.chat"))).toHaveLength(1);
  expect(expected).toHaveLength(1990);
  expect(pages.flat()).toEqual(expected);
  expect((await server.request("GET", path)).body.data).toHaveLength(100);
  expect((await server.request("GET", `${path}?handle=late`)).body.data).toHaveLength(pages.length - 1);
  expect((await server.request("GET", "/chats")).body.data).toEqual([{ name: "live" }]);
});

test("a page of large messages is cut short, and the next one goes on from there", async () => {
  const box = createSandbox();
  const chat = await withChat(box);
  for (let id = 0; id < 10; id++) await sendMessage(chat, { handle: "owner", text: "x".repeat(1024 * 1024) });
  const pages = await walk(await startServer(box), "/chats/live/messages", 100);
  expect(pages.map((page) => page.map(({ id }) => id).join(""))).toEqual(["01", "23456789"]);
});

test("events and the timeline come from a history, also one whose agent is gone", async () => {
  const box = createSandbox();
  const now = Date.now();
  const ago = (hours) => new Date(now - hours * 3_600_000).toISOString();
  const states = ["working", "idle", "idle", "dead", "blocked", "working"];
  const entries = states.map((state, id) => ({ id, time: ago(6.5 - id), type: "state", state }));
  box.write(".nbs/history/gone.jsonl", entries.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
  const server = await startServer(box);
  const path = "/sessions/gone/events";
  expect(await walk(server, path, 3)).toEqual([entries.slice(0, 3), entries.slice(3)]);
  const empty = { data: [], first_id: null, last_id: null, has_more: false };
  expect((await server.request("GET", `${path}?before_id=0`)).body).toEqual(empty);

  const { from, data } = (await server.request("GET", "/team/timeline?hours=6")).body;
  const spans = [
    { state: "working", from, to: ago(5.5) },
    { state: "idle", from: ago(5.5), to: ago(3.5) },
    { state: "blocked", from: ago(2.5), to: ago(1.5) },
  ];
  expect(data).toEqual([{ handle: "gone", spans }]);
});
