import { statSync } from "node:fs";
import { errorCode, explain, warn } from "@nbs/core";
import type { AgentId } from "../agent-id.ts";
import { listConversations } from "./conversations.ts";
import { FORMATS, type Format } from "./formats.ts";
import { recordsWith } from "./records.ts";
import type { TokenUse } from "./token-use.ts";

const KINDS = ["input", "output", "cache_read", "cache_write"] as const;

/** By id. `time` is that of a reply's first record, so that two periods that meet never both count it. */
type Replies = Map<unknown, { time: number; use: TokenUse }>;

function filesOf(agent: AgentId): Map<string, Format> {
  const files = new Map<string, Format>();
  for (const conversation of listConversations(agent)) {
    const format = FORMATS.get(conversation.runtime);
    if (format) for (const file of format.files(conversation, agent)) files.set(file, format);
  }
  return files;
}

async function readReplies(file: string, format: Format, replies: Replies): Promise<void> {
  for await (const record of recordsWith(file, format.mark)) {
    const { id, use } = format.reply(record, file) ?? {};
    if (id === undefined || !use) continue;
    const known = replies.get(id);
    if (!known) replies.set(id, { time: Date.parse(String(record.timestamp)) || 0, use });
    else for (const kind of KINDS) known.use[kind] = Math.max(known.use[kind], use[kind]);
  }
}

export async function countTokens(agent: AgentId, since?: Date): Promise<TokenUse | undefined> {
  const from = since?.getTime() ?? 0;
  const replies: Replies = new Map();
  for (const [file, format] of filesOf(agent)) {
    try {
      if (statSync(file).isFile()) await readReplies(file, format, replies);
    } catch (error) {
      // A CLI makes its transcript at the first prompt, and clears old ones away.
      if (errorCode(error) !== "ENOENT") warn(`cannot count the tokens in ${file}: ${explain(error)}`);
    }
  }
  const total: TokenUse = { input: 0, output: 0, cache_read: 0, cache_write: 0 };
  for (const { time, use } of replies.values()) {
    if (time >= from) for (const kind of KINDS) total[kind] += use[kind];
  }
  return KINDS.some((kind) => total[kind] > 0) ? total : undefined;
}
