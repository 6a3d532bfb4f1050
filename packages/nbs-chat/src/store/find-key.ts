// The lines alone say which keys were used. An archive's index lists the marks of its keys, which
// only spares opening it: without that list the archive itself is searched.
import { mayHoldKey } from "../format/keys.ts";
import { type ChatMessage, decodeEntries, keyMark } from "../format/lines.ts";
import { archivedMessages } from "./history.ts";
import { archivePath, companionOf } from "./paths.ts";
import type { Chat } from "./state.ts";
import { readIfPresent } from "./transaction.ts";

const KEY_LIST = /"keys": "([0-9a-f ]*)"/;
/** Past this many keys, decoding the live file once is quicker than searching it for each. */
const FEW_KEYS = 32;

/** Archives do not change, so a process that sends many keyed messages reads each list once. */
const known = new Map<string, { identity: string; lists: Map<string, Uint32Array> }>();

const numberOf = (mark: string): number => Number.parseInt(mark, 16);

/** The marks of an archive's keys, rising. */
function keyList({ paths, identity }: Chat, stamp: string): Uint32Array | undefined {
  const earlier = known.get(paths.chat);
  const lists = earlier?.identity === identity ? earlier.lists : new Map<string, Uint32Array>();
  if (lists !== earlier?.lists) known.set(paths.chat, { identity, lists });
  if (!lists.has(stamp)) {
    const list = KEY_LIST.exec(readIfPresent(companionOf(archivePath(paths, stamp)))?.toString("latin1") ?? "")?.[1];
    if (list !== undefined) lists.set(stamp, Uint32Array.from(list.match(/\w+/g) ?? [], numberOf).sort());
  }
  return lists.get(stamp);
}

function holds(rising: Uint32Array, mark: number): boolean {
  let low = 0;
  for (let high = rising.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((rising[middle] ?? mark) < mark) low = middle + 1;
    else high = middle;
  }
  return rising[low] === mark;
}

function mayBeLive(chat: Chat, keys: readonly string[]): boolean {
  return keys.length > FEW_KEYS || chat.pieces().some((piece) => keys.some((key) => mayHoldKey(piece, key)));
}

/** The messages, live or archived, that were sent with any of these keys. No file is opened twice. */
export function findAllKeyed(chat: Chat, keys: readonly string[]): Map<string, ChatMessage> {
  const found = new Map<string, ChatMessage>();
  const missing = new Map(keys.map((key) => [key, numberOf(keyMark(key))]));
  let marks = [...missing.values()];
  const searchIn = (messages: readonly ChatMessage[]): void => {
    for (const message of messages) {
      if (message.key !== undefined && missing.delete(message.key)) found.set(message.key, message);
    }
    marks = [...missing.values()];
  };
  if (mayBeLive(chat, keys)) searchIn(decodeEntries(chat.entries()));
  for (const range of [...chat.archives].reverse()) {
    if (missing.size === 0) break;
    const list = keyList(chat, range.stamp);
    if (!list || marks.some((mark) => holds(list, mark))) searchIn(archivedMessages(chat, range));
  }
  return found;
}

/** The message that was sent with a key, live or archived. */
export function findKeyed(chat: Chat, key: string): ChatMessage | undefined {
  return findAllKeyed(chat, [key]).get(key);
}
