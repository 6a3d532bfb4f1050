// The lines alone say which keys were used. An archive's index lists the marks of its keys, which
// only spares opening it: without that list the archive itself is searched.
import { mayHoldKey } from "../format/keys.ts";
import { type ChatMessage, decodeEntries, keyMark } from "../format/lines.ts";
import { archivedMessages } from "./history.ts";
import { archivePath, companionOf } from "./paths.ts";
import type { Chat } from "./state.ts";
import { readIfPresent } from "./transaction.ts";

const KEY_LIST = /"keys": "([0-9a-f ]*)"/;

/** Archives do not change, so a process that sends many keyed messages reads each list once. */
const known = new Map<string, { identity: string; lists: Map<string, string> }>();

function keyList({ paths, identity }: Chat, stamp: string): string | undefined {
  const earlier = known.get(paths.chat);
  const lists = earlier?.identity === identity ? earlier.lists : new Map<string, string>();
  known.set(paths.chat, { identity, lists });
  const list =
    lists.get(stamp) ??
    KEY_LIST.exec(readIfPresent(companionOf(archivePath(paths, stamp)))?.toString("latin1") ?? "")?.[1];
  if (list !== undefined) lists.set(stamp, list);
  return list;
}

/** The message that was sent with a key, live or archived. */
export function findKeyed(chat: Chat, key: string): ChatMessage | undefined {
  const hasKey = (message: ChatMessage): boolean => message.key === key;
  const live = mayHoldKey(Buffer.concat(chat.pieces()), key) ? decodeEntries(chat.entries()).find(hasKey) : undefined;
  if (live) return live;
  const mark = keyMark(key);
  for (const range of [...chat.archives].reverse()) {
    const mayHold = keyList(chat, range.stamp)?.includes(mark) ?? true;
    const archived = mayHold ? archivedMessages(chat, range).find(hasKey) : undefined;
    if (archived) return archived;
  }
  return undefined;
}
