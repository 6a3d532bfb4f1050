import type { Arrival, Link, Part, Receiver } from "../link.ts";
import { type Joining, openJoining } from "./joining.ts";
import { originKey } from "./keys.ts";
import { storeMessages } from "./receive-chats.ts";
import { CHAT_KIND, CHAT_RECORD, type ChatRecord } from "./record.ts";
import { chatSender } from "./send-chats.ts";

const MAX_AWAITED = 1000;

function nameOf({ chat, messages }: ChatRecord): string {
  const last = messages.at(-1);
  return `${messages.length} ${last && originKey(chat, { ...last, time: last.time })}`;
}

export function chatPart(): Part {
  // Records that this process has just sent: when they come back, the chat need not be opened to look for them.
  const awaited = new Set<string>();
  const startedAt = Date.now();
  let joining: Joining;
  const prepare = (record: ChatRecord): ChatRecord => {
    if (awaited.size >= MAX_AWAITED) awaited.clear();
    awaited.add(nameOf(record));
    return { ...record, joined: joining.time };
  };
  const receiver: Receiver<ChatRecord> = {
    kind: CHAT_KIND,
    schema: CHAT_RECORD,
    receive: (arrivals: Arrival<ChatRecord>[], link: Link): Promise<void> =>
      storeMessages(
        arrivals.filter(({ from, body }) => from !== link.node || !awaited.delete(nameOf(body))),
        link,
        joining,
      ),
  };
  const join = async (link: Link): Promise<void> => {
    joining = await openJoining(link, startedAt);
  };
  return { join, duties: [chatSender(prepare)], receivers: [receiver] };
}
