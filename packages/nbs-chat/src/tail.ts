import { nextBatch } from "./follow.ts";
import type { ChatMessage } from "./format/lines.ts";
import { openIfThere } from "./store/watch.ts";

export interface ChatTail {
  identity: string;
  /** The id of the newest message there has been, or -1. */
  lastId: number;
  /** The messages after an id, oldest first. An archive is opened only when the reader comes to it. */
  after(id: number): Generator<ChatMessage>;
}

/** The chat as it is now, for a reader that keeps its own position; `undefined` if there is none. */
export async function readTail(path: string): Promise<ChatTail | undefined> {
  const chat = await openIfThere(path);
  return (
    chat && {
      identity: chat.identity,
      lastId: chat.nextId - 1,
      *after(id: number): Generator<ChatMessage> {
        for (let batch = nextBatch(chat, id); batch; batch = nextBatch(chat, batch.afterId)) yield* batch.messages;
      },
    }
  );
}
