import { setImmediate as nextTurn } from "node:timers/promises";
import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { type ChatPage, checkCount, type PageRequest } from "./page.ts";
import { viewChat } from "./read.ts";
import { archivedMessages } from "./store/history.ts";

export interface FindRequest extends PageRequest {
  /** Plain text that a message must hold. */
  text?: string;
  /** Who must have sent it. */
  handle?: string;
}

/** Upper case, as the lower case of a letter may depend on its place in the word. */
const fold = (text: string): string => text.normalize().toUpperCase();

/** A page of the newest messages that match, in any letter case. `hasMore` says whether an older one does. */
export async function findPage(path: string, request: FindRequest): Promise<ChatPage> {
  checkCount("limit", request.limit);
  checkCount("beforeId", request.beforeId);
  const chat = await viewChat(path);
  const { limit = Number.POSITIVE_INFINITY, beforeId = chat.nextId } = request;
  const [text, handle] = [fold(request.text ?? ""), fold(request.handle ?? "")];
  const matches = (message: ChatMessage): boolean =>
    message.id < beforeId &&
    (!handle || fold(message.handle) === handle) &&
    (!text || fold(message.text).includes(text));

  let found = decodeEntries(chat.entries()).filter(matches);
  for (const range of chat.archives.filter(({ firstId }) => firstId < beforeId).reverse()) {
    if (found.length > limit) break;
    // A long search must not hold up a screen or a server.
    await nextTurn();
    found = archivedMessages(chat, range).filter(matches).concat(found);
  }
  const data = found.slice(Math.max(0, found.length - limit));
  return {
    identity: chat.identity,
    data,
    firstId: data[0]?.id,
    lastId: data.at(-1)?.id,
    hasMore: found.length > limit,
  };
}
