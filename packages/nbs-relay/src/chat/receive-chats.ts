import { ensureStateFolders, explain, pathExists, warn } from "@nbs/core";
import { chatPath, notePast, noteRemoteAgents, projectChat } from "nbs-agent";
import { type ChatMessage, checkMirrored, createChat, mirrorMessages, readTail } from "nbs-chat";
import type { Arrival, Link } from "../link.ts";
import { type Joining, pastMessages } from "./joining.ts";
import { originKey } from "./keys.ts";
import type { ChatRecord } from "./record.ts";

type Copy = ChatMessage & { key: string };

function copiesOf({ from, body }: Arrival<ChatRecord>): Copy[] {
  return body.messages.flatMap((sent): Copy[] => {
    const message = { ...sent, time: sent.time };
    const copy = { ...message, key: originKey(from, message) };
    try {
      checkMirrored(copy);
      return [copy];
    } catch (error) {
      warn(`skipping message ${sent.id} of ${from}'s chat ${body.chat}: ${explain(error)}`);
      return [];
    }
  });
}

/** A node's own messages come back too. It wants those whose originals it has lost, as with a rebuilt machine. */
async function withoutOriginals(path: string, node: string, copies: Copy[]): Promise<Copy[]> {
  const [first, last] = [copies[0]?.id ?? 0, copies.at(-1)?.id ?? -1];
  const originals = new Set<string>();
  for (const message of (await readTail(path))?.after(first - 1) ?? []) {
    if (message.id > last) break;
    originals.add(originKey(node, message));
  }
  return copies.filter(({ key }) => !originals.has(key));
}

async function ensureChat(root: string, path: string): Promise<void> {
  if (pathExists(path)) return;
  ensureStateFolders(root, "chat");
  await createChat(path).catch((error: unknown): void => {
    if (!pathExists(path)) throw error;
  });
}

export async function storeMessages(
  arrivals: readonly Arrival<ChatRecord>[],
  { root, node }: Link,
  joining: Joining,
): Promise<void> {
  const byChat = new Map<string, Copy[][]>();
  for (const arrival of arrivals) {
    const path = chatPath(root, arrival.body.chat);
    const copies = arrival.from === node ? await withoutOriginals(path, node, copiesOf(arrival)) : copiesOf(arrival);
    if (copies.length === 0) continue;
    // Before their messages, which would otherwise be taken for a human's.
    noteRemoteAgents(root, arrival.body.agents);
    const past = pastMessages(arrival, joining);
    if (past.length > 0 && arrival.body.chat === projectChat(root)) notePast(root, past);
    byChat.set(path, [...(byChat.get(path) ?? []), copies]);
  }
  for (const [path, copies] of byChat) {
    await ensureChat(root, path);
    await mirrorMessages(path, copies.flat());
  }
}
