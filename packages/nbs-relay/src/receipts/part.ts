import { addRemoteReceipts, chatPath, originOf, projectChat } from "nbs-agent";
import { readTail } from "nbs-chat";
import { originKey } from "../chat/keys.ts";
import type { Arrival, Link, Part, Receiver } from "../link.ts";
import { messagesWithIds, RECEIPTS_KIND, RECEIPTS_RECORD, type ReceiptsRecord } from "./record.ts";
import { sendReceipts } from "./send-receipts.ts";

/** Only the project's chat shows receipts, and only for what was sent on this node. */
async function storeReceipts(arrivals: Arrival<ReceiptsRecord>[], { root, node }: Link): Promise<void> {
  const chat = projectChat(root);
  const keysByHandle = new Map<string, Set<string>>();
  for (const { body } of arrivals) {
    for (const key of body.chat === chat ? body.keys : []) {
      if (originOf({ key })?.node === node)
        keysByHandle.set(body.handle, (keysByHandle.get(body.handle) ?? new Set()).add(key));
    }
  }
  const tail = chat === undefined || keysByHandle.size === 0 ? undefined : await readTail(chatPath(root, chat));
  if (!tail) return;
  for (const [handle, keys] of keysByHandle) {
    const named = messagesWithIds(
      tail,
      [...keys].flatMap((key) => originOf({ key })?.id ?? []),
    );
    // In a chat that has been replaced since, the id is another message's.
    const ids = named.filter((message) => keys.has(originKey(node, message))).map(({ id }) => id);
    addRemoteReceipts({ root, handle }, tail.identity, ids);
  }
}

/** Tells the node that a message was sent on when an agent of this one has received it. */
export function receiptsPart(): Part {
  const receiver: Receiver<ReceiptsRecord> = { kind: RECEIPTS_KIND, schema: RECEIPTS_RECORD, receive: storeReceipts };
  return { duties: [{ name: "send receipts", run: sendReceipts }], receivers: [receiver] };
}
