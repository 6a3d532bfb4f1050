// The relay gives a copy of a message the key `relay:<node>:<id there>:<hash>`.
import type { ChatMessage } from "nbs-chat";

export interface Origin {
  node: string;
  id: number;
}

const COPY = /^relay:([\w-]+):(\d+):[0-9a-f]{16}$/;

/** Where a message was first sent, or `undefined` if it was sent in this chat. */
export function originOf({ key }: Pick<ChatMessage, "key">): Origin | undefined {
  const [, node, id] = COPY.exec(key ?? "") ?? [];
  return node === undefined ? undefined : { node, id: Number(id) };
}
