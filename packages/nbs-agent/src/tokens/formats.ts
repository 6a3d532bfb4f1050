// Where each CLI records what its model's replies cost, and how.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFolder, isRecord } from "@nbs/core";
import type { AgentId } from "../agent-id.ts";
import type { JsonObject } from "../runtimes/runtime.ts";
import type { Conversation } from "./conversations.ts";
import { tokenNotesPath } from "./notes.ts";
import type { TokenUse } from "./token-use.ts";

export interface Reply {
  /** The same in each record that tells of this reply. */
  id: unknown;
  use: TokenUse;
}

export interface Format {
  /** A line without this is not worth parsing. */
  mark: string;
  /** The transcript, and those of its subagents. */
  files(conversation: Conversation, agent: AgentId): string[];
  reply(record: JsonObject, file: string): Reply | undefined;
}

const fieldsOf = (value: unknown): JsonObject => (isRecord(value) ? value : {});
const count = (value: unknown): number => (Number.isSafeInteger(value) ? Math.max(0, Number(value)) : 0);

function transcriptsBelow(folder: string): string[] {
  const names = isFolder(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => name.endsWith(".jsonl")).map((name) => join(folder, name));
}

/** Each block of a reply is a record, with the use so far. A fork copies the records before it. */
const claude: Format = {
  mark: '"usage"',
  files: ({ transcript }): string[] => [
    transcript,
    ...transcriptsBelow(join(dirname(transcript), basename(transcript, ".jsonl"), "subagents")),
  ],
  reply({ type, message, uuid }): Reply | undefined {
    const { id = uuid, usage } = fieldsOf(message);
    if (type !== "assistant" || !isRecord(usage)) return undefined;
    const use = {
      input: count(usage.input_tokens),
      output: count(usage.output_tokens),
      cache_read: count(usage.cache_read_input_tokens),
      cache_write: count(usage.cache_creation_input_tokens),
    };
    return { id, use };
  },
};

/** A `token_count` is repeated whenever the rate limits change, so the running total tells replies apart. */
const codex: Format = {
  mark: '"token_count"',
  files: ({ transcript }): string[] => [transcript],
  reply({ payload }, file): Reply | undefined {
    const { type, info } = fieldsOf(payload);
    const { last_token_usage: last, total_token_usage: total } = fieldsOf(info);
    if (type !== "token_count" || !isRecord(last)) return undefined;
    const [read, written] = [count(last.cached_input_tokens), count(last.cache_write_input_tokens)];
    const input = count(count(last.input_tokens) - read - written);
    const use = { input, output: count(last.output_tokens), cache_read: read, cache_write: written };
    return { id: JSON.stringify([file, total]), use };
  },
};

/** A message is written again whenever it changes. */
const gemini: Format = {
  mark: '"tokens"',
  files: ({ transcript, conversation }): string[] => [
    transcript,
    ...(/^[\w-]+$/.test(conversation) ? transcriptsBelow(join(dirname(transcript), conversation)) : []),
  ],
  reply({ type, id, tokens }): Reply | undefined {
    if (type !== "gemini" || !isRecord(tokens)) return undefined;
    const input = count(count(tokens.input) - count(tokens.cached)) + count(tokens.tool);
    const output = count(tokens.output) + count(tokens.thoughts);
    return { id, use: { input, output, cache_read: count(tokens.cached), cache_write: 0 } };
  },
};

/** Its conversations are in a database, so NBS's plugin notes each reply. */
const opencode: Format = {
  mark: '"tokens"',
  files: (_, agent): string[] => [tokenNotesPath(agent)],
  reply({ id, tokens }): Reply {
    const { input, output, reasoning, cache } = fieldsOf(tokens);
    const { read, write } = fieldsOf(cache);
    const said = count(output) + count(reasoning);
    return { id, use: { input: count(input), output: said, cache_read: count(read), cache_write: count(write) } };
  },
};

export const FORMATS: ReadonlyMap<string, Format> = new Map(Object.entries({ claude, codex, gemini, opencode }));
