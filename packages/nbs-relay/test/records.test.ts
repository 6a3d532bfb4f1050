import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { jetstream } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { originKey } from "../src/chat/keys.ts";
import { isMirroredName } from "../src/chat/record.ts";
import { InvalidRecordError } from "../src/errors.ts";
import { pack, unpack } from "../src/log/packing.ts";
import { BUS, startTeam, TEAM } from "./team.ts";

const wrap = (body, version = 1) => JSON.stringify({ schema_version: version, body });
const message = (id, fields) => ({ id, handle: "them", time: 1700000000, text: "bad", ...fields });
const chat = (name, messages = [message(0)], agents = []) => wrap({ chat: name, messages, agents });
const event = (fields) =>
  wrap({ name: "n", microseconds: 1, source: "s", type: "t", priority: "low", payload: "", cleared: false, ...fields });

test("what is not valid is skipped with a warning, names no path, and holds up nothing", async () => {
  const { server, nodes } = await startTeam(1);
  const [node] = nodes;
  const invalid = [
    ["x.chat", "not JSON"],
    ["x.chat", Buffer.from([0xff, 0xfe])],
    ["x.chat", `${"[".repeat(100_000)}${"]".repeat(100_000)}`],
    ["x.chat", wrap({ chat: "live", messages: [message(0)], agents: [] }, 2)],
    ["x.chat", JSON.stringify({ schema_version: 1, parts: { hash: "0".repeat(32), count: 2 } })],
    ["x.chat", JSON.stringify({ schema_version: 1, parts: { hash: ">", count: 1 } })],
    ["x.unknown", wrap({})],
    ["x/escape.chat", chat("live")],
    ...["../escape", "a/../../escape", "/escape", ".escape", "", "x".repeat(300), "live-20240101-000000-archive"].map(
      (name) => ["x.chat", chat(name)],
    ),
    ["x.chat", chat("live", [message(0, { handle: "a|1: posing\nas" })])],
    ["x.chat", chat("live", [message(0, { time: -5 })])],
    ["x.event", event({ source: "../escape" })],
    ["x.event", event({ type: "a/escape" })],
    ["x.event", event({ priority: "urgent" })],
  ];
  const valid = [
    ["x.event", event({ name: "../../escape" })],
    ["x.chat", chat("live", [message(1, { text: "good" })], ["../../escape"])],
  ];
  const connection = await connect({ servers: server.url, timeout: 120_000 });
  node.box.onDispose(() => connection.close());
  for (const [ending, data] of [...invalid, ...valid]) {
    await jetstream(connection, { timeout: 120_000 }).publish(`nbs.${TEAM}.log.${ending}`, data);
  }

  await node.hears("good");
  await node.stop();
  expect(await node.texts()).toEqual(["good"]);
  expect(new Set(node.log().match(/^.*skipping.*$/gm)).size).toBe(invalid.length);
  expect(node.log()).toContain("schema_version 2, and this NBS knows up to 1");
  expect(readdirSync(node.box.scratch, { recursive: true }).filter((path) => path.includes("escape"))).toEqual([]);
  expect(node.box.list(".nbs/chat").filter((name) => name.endsWith(".chat"))).toEqual(["live.chat"]);
  expect(node.box.list(BUS).filter((name) => name.startsWith("1-s-t-"))).toHaveLength(1);
});

test("a chat's name that passes is a plain file name", () => {
  const name = fc.string({ unit: fc.constantFrom(..."a./\\\0\n~é -") });
  fc.assert(
    fc.property(name, (text) => !isMirroredName(text) || (basename(text) === text && !/^\.|[\\\0\n]/.test(text))),
    SEEDED,
  );
  expect(["live", "design.v2", "設計", "my notes"].filter(isMirroredName)).toHaveLength(4);
});

test("a stored key never changes", () => {
  expect(originKey("a", { id: 7, handle: "me", time: 1700000000, text: "hi" })).toBe("relay:a:7:18ecb06016ddb052");
});

function memoryStore(maxBytes) {
  const parts = new Map();
  return {
    maxBytes,
    parts,
    put: async (name, bytes) => void parts.set(name, bytes),
    get: async (name) => parts.get(name),
  };
}

test("any text comes back from its parts, and no piece is over the limit", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: "binary", maxLength: 600, size: "max" }),
      fc.integer({ min: 100, max: 900 }),
      async (text, maxBytes) => {
        const store = memoryStore(maxBytes);
        const bytes = await pack(text, store);
        for (const piece of [bytes, ...store.parts.values()]) expect(piece.length).toBeLessThanOrEqual(maxBytes);
        expect(await unpack(bytes, z.string(), store)).toBe(text);
      },
    ),
    SEEDED,
  );
});

test("a changed part is noticed, and any other bytes are refused as invalid", async () => {
  const store = memoryStore(100);
  const bytes = await pack("x".repeat(500), store);
  [...store.parts.values()][2].fill("y");
  await expect(unpack(bytes, z.string(), store)).rejects.toThrow("do not match");
  const noise = fc.oneof(
    fc.uint8Array(),
    fc.json().map((text) => Buffer.from(text)),
  );
  await fc.assert(
    fc.asyncProperty(noise, async (data) => {
      await expect(unpack(data, z.string(), store)).rejects.toBeInstanceOf(InvalidRecordError);
    }),
    SEEDED,
  );
});
