import { listAgentHandles, postMessage, receiptsOf, remoteAgentFor } from "nbs-agent";
import { type ChatMessage, findPage, readPage } from "nbs-chat";
import { MAX_PAGE_BYTES } from "../limits.ts";
import { chatFile, chatNames, messageView } from "../views.ts";
import type { Handlers, Under } from "./handler.ts";
import { pageOf, pageRequest } from "./paging.ts";

const LOOKUP_PAGE = 200;

/** The newest messages that fit in a reply, and always at least one. */
function fitting(messages: readonly ChatMessage[]): ChatMessage[] {
  let bytes = 0;
  const overflowing = messages.findLastIndex(({ text }): boolean => {
    bytes += Buffer.byteLength(text);
    return bytes > MAX_PAGE_BYTES;
  });
  return messages.slice(Math.min(overflowing + 1, messages.length - 1));
}

/** Those of the messages that exist under this identity. Ids that lie close together cost one read. */
async function messagesById(chat: string, identity: string, ids: readonly number[]): Promise<ChatMessage[]> {
  const found: ChatMessage[] = [];
  for (let left = ids; left.length > 0; ) {
    const beforeId = Math.max(...left) + 1;
    const page = await readPage(chat, { beforeId, limit: Math.min(LOOKUP_PAGE, beforeId - Math.min(...left)) });
    if (page.identity !== identity) return [];
    found.push(...page.data.filter(({ id }) => ids.includes(id)));
    left = left.filter((id) => id < (page.firstId ?? 0));
  }
  return found;
}

export const chatRoutes: Handlers<Under<"/chats">> = {
  "GET /chats": (context) => ({ data: chatNames(context).map((name) => ({ name })) }),
  async "GET /chats/:name/messages"(context, { param, query }) {
    const { text, handle } = query;
    const [range, chat] = [pageRequest(query), chatFile(context, param)];
    const page = await (text || handle ? findPage(chat, { ...range, text, handle }) : readPage(chat, range));
    const data = fitting(page.data).map(messageView);
    return { ...pageOf(data, page.hasMore || data.length < page.data.length), identity: page.identity };
  },
  async "POST /chats/:name/messages"(context, { param, body }) {
    const sent = await postMessage(context.root, chatFile(context, param), body);
    const agent = { root: context.root, handle: body.handle };
    if (!listAgentHandles(agent.root).includes(agent.handle) && !remoteAgentFor(agent)) return sent;
    const warning = `'${body.handle}' is an agent's handle, so the team takes this for that agent's own message.`;
    return { ...sent, warnings: [warning, ...sent.warnings] };
  },
  async "GET /chats/:name/receipts"(context, { param, query: { identity, ids: listed } }) {
    const ids = listed.split(",").map(Number);
    const messages = await messagesById(chatFile(context, param), identity, ids);
    const receipts = await receiptsOf(context.root, identity, messages);
    return { data: ids.map((id) => receipts.find((known) => known.id === id) ?? { id, queued: [], delivered: [] }) };
  },
};
