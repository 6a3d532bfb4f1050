// A copy of a message has the key `relay:<node>:<id there>:<hash>`, so a chat takes it once, however often and however
// late it arrives. The hash keeps apart two messages that had one id, in a chat that was replaced or restored.
import type { ChatMessage } from "nbs-chat";
import { digest } from "../digest.ts";

export interface Origin {
  node: string;
  id: number;
}

const COPY = /^relay:([\w-]+):(\d+):[0-9a-f]{16}$/;

export function originKey(node: string, { id, handle, time, text, key }: ChatMessage): string {
  return `relay:${node}:${id}:${digest(JSON.stringify([handle, time, text, key]), 16)}`;
}

/** Where a message was first sent, or `undefined` if it was sent in this chat. */
export function originOf({ key }: Pick<ChatMessage, "key">): Origin | undefined {
  const [, node, id] = COPY.exec(key ?? "") ?? [];
  return node === undefined ? undefined : { node, id: Number(id) };
}
