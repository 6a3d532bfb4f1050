import { rmSync, symlinkSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { tokenUse } from "../src/index.ts";
import { rememberConversation } from "../src/tokens/conversations.ts";

const at = (minute) => `2026-03-01T10:0${minute}:00.000Z`;
const use = (input, output, cache_read = 0, cache_write = 0) => ({ input, output, cache_read, cache_write });

function setUp(runtime) {
  const box = createSandbox();
  const agent = { root: box.path("."), handle: "builder", runtime };
  const write = (name, records) =>
    box.write(name, records.map((record) => (typeof record === "string" ? record : JSON.stringify(record))).join("\n"));
  const had = (name, records) => rememberConversation(agent, "first", write(name, records));
  return { box, agent, write, had };
}

const claudeReply = (id, minute, output_tokens, text = "") => ({
  type: "assistant",
  timestamp: at(minute),
  message: {
    id,
    content: [{ type: "text", text }],
    usage: { input_tokens: 1, output_tokens, cache_read_input_tokens: 100, cache_creation_input_tokens: 1000 },
  },
});

test("Claude Code: a reply counts once, across its records, forks and periods; subagents count too", async () => {
  const { agent, write, had } = setUp("claude");
  had("one.jsonl", [claudeReply("a", 1, 2), claudeReply("a", 3, 10), claudeReply("b", 4, 20)]);
  had("fork.jsonl", [claudeReply("a", 5, 10), { ...claudeReply("quoted", 5, 7), type: "user" }]);
  write("one/subagents/nested/agent-1.jsonl", [claudeReply("c", 6, 40)]);
  write("other.jsonl", [claudeReply("d", 6, 80)]);
  expect(await tokenUse(agent)).toEqual(use(3, 70, 300, 3000));
  expect(await tokenUse(agent, new Date(at(2)))).toEqual(use(2, 60, 200, 2000));
  expect(await tokenUse(agent, new Date(at(7)))).toBeUndefined();
});

test("very long, damaged and unfinished lines, odd figures and a missing transcript spoil nothing", async () => {
  const { box, agent, had } = setUp("claude");
  expect(await tokenUse(agent)).toBeUndefined();
  rememberConversation(agent, "gone", box.path("gone/gone.jsonl"));
  const long = claudeReply("a", 1, 5, "é\u2028".repeat(700_000));
  had("one.jsonl", [long, '{"usage"', '"usage"', claudeReply("b", 1, -4), claudeReply("c", 1, "9"), '{"usage":{"in']);
  expect(await tokenUse(agent)).toEqual(use(3, 5, 300, 3000));
});

test("Codex: a repeated count is one reply, and cached tokens are not input", async () => {
  const { agent, had } = setUp("codex");
  const count = (minute, total_tokens) => ({
    type: "event_msg",
    timestamp: at(minute),
    payload: {
      type: "token_count",
      info: total_tokens && {
        total_token_usage: { total_tokens },
        last_token_usage: { input_tokens: 100, cached_input_tokens: 60, output_tokens: 9, reasoning_output_tokens: 4 },
      },
    },
  });
  had("one.jsonl", [count(0, null), count(1, 109), count(3, 109), count(4, 218)]);
  had("two.jsonl", [count(5, 109)]);
  expect(await tokenUse(agent)).toEqual(use(120, 27, 180));
  expect(await tokenUse(agent, new Date(at(2)))).toEqual(use(80, 18, 120));
});

test("Gemini CLI: a rewritten message is one reply, and is found after the agent's home has gone", async () => {
  const { box, agent, write } = setUp("gemini");
  const tokens = { input: 100, output: 5, cached: 60, thoughts: 4, tool: 1 };
  const reply = (id) => ({ id, type: "gemini", timestamp: at(1), tokens });
  box.write("user/marker", "");
  symlinkSync(box.path("user"), box.path("home"));
  rememberConversation(agent, "first", box.path("home/chats/one.jsonl"));
  write("user/chats/one.jsonl", [{ ...reply("a"), tokens: null }, reply("a"), reply("a")]);
  write("user/chats/first/subagent.jsonl", [reply("b")]);
  rmSync(box.path("home"));
  expect(await tokenUse(agent)).toEqual(use(82, 18, 120));
});

test("OpenCode: the plugin's notes count once each", async () => {
  const { agent, write, had } = setUp("opencode");
  const note = {
    id: "a",
    timestamp: at(1),
    tokens: { input: 1, output: 2, reasoning: 3, cache: { read: 7, write: 8 } },
  };
  had("receipts.jsonl", []);
  write(".nbs/history/builder.tokens.jsonl", [note, note, { ...note, id: "b" }]);
  expect(await tokenUse(agent)).toEqual(use(2, 10, 14, 16));
});
