// Each chat is followed by a duty of its own, which appends the messages that were first sent here. One record is in
// flight at a time, so they keep their order, and a busy chat's records simply grow.
import { changes, listFolder, statePath, warn } from "@nbs/core";
import { chatPath, isAgentHandle, listAgentHandles, originOf } from "nbs-agent";
import { type ChatMessage, findMentions, followChat, isLiveChatName, readTail } from "nbs-chat";
import type { Duty, Link } from "../link.ts";
import { openPosition } from "../position.ts";
import { originKey } from "./keys.ts";
import { CHAT_KIND, type ChatRecord, isMirroredName } from "./record.ts";
import { SENT, type Sent, sentPath } from "./sent.ts";

/** Gets each record just before it is sent, and gives what to send. */
type Prepare = (record: ChatRecord) => ChatRecord;

const RECORD_CHARACTERS = 64 * 1024;
const RECHECK_MS = 10_000;

async function isStillTrue({ node, log }: Link, path: string, { identity, id, key, mark }: Sent): Promise<boolean> {
  if (mark && !(await log.holds(mark))) return false;
  const tail = await readTail(path);
  if (tail?.identity !== identity) return true;
  const [message] = tail.after(id - 1);
  return message !== undefined && originKey(node, message) === key;
}

function* inRecords(messages: readonly ChatMessage[]): Generator<ChatMessage[]> {
  let record: ChatMessage[] = [];
  let size = 0;
  for (const message of messages) {
    const own = message.text.length + 100;
    if (record.length > 0 && size + own > RECORD_CHARACTERS) {
      yield record;
      [record, size] = [[], 0];
    }
    record.push(message);
    size += own;
  }
  if (record.length > 0) yield record;
}

function agentsIn(root: string, messages: readonly ChatMessage[]): string[] {
  const senders = [...new Set(messages.map(({ handle }) => handle))].filter((handle) =>
    isAgentHandle({ root, handle }),
  );
  const named = new Set(messages.flatMap(({ text }) => [...findMentions(text).keys()]));
  const addressed = named.size > 0 ? listAgentHandles(root).filter((handle) => named.has(handle)) : [];
  return [...new Set([...senders, ...addressed])];
}

async function sendChat(link: Link, chat: string, prepare: Prepare): Promise<void> {
  const { root, node, log, signal } = link;
  const path = chatPath(root, chat);
  const position = openPosition(sentPath(root, chat), SENT);
  const start = position.stored && (await isStillTrue(link, path, position.stored)) ? position.stored : undefined;
  const options = { identity: start?.identity, afterId: start?.id ?? -1, signal, recheckMs: RECHECK_MS };
  let mark = start?.mark;
  const reach = (identity: string, message: ChatMessage | undefined): void => {
    if (message) position.saveSoon((): Sent => ({ identity, id: message.id, key: originKey(node, message), mark }));
  };
  try {
    for await (const batch of followChat(path, options)) {
      for (const messages of inRecords(batch.messages.filter((message) => !originOf(message)))) {
        if (signal.aborted) return;
        const record = prepare({ chat, messages, agents: agentsIn(root, messages) });
        mark = await log.append(CHAT_KIND, record);
        reach(batch.identity, messages.at(-1));
      }
      reach(batch.identity, batch.messages.at(-1));
    }
  } finally {
    position.flush();
  }
}

export function chatSender(prepare: Prepare): Duty {
  const followed = new WeakMap<Link, Set<string>>();
  async function run(link: Link): Promise<void> {
    const folder = statePath(link.root, "chat");
    const known = followed.get(link) ?? new Set<string>();
    followed.set(link, known);
    const isNew = (name: string): boolean => isLiveChatName(name) && !name.startsWith(".tmp-") && !known.has(name);
    for await (const _ of changes({ paths: [folder], filter: isNew, recheckMs: RECHECK_MS, signal: link.signal })) {
      for (const name of listFolder(folder).filter(isNew)) {
        known.add(name);
        const chat = name.slice(0, -".chat".length);
        if (isMirroredName(chat)) link.keep({ name: `send ${name}`, run: () => sendChat(link, chat, prepare) });
        else warn(`${JSON.stringify(name)} is not mirrored. Give it a shorter name of letters, digits, - and _.`);
      }
    }
  }
  return { name: "look for chats", run };
}
