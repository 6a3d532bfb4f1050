// A copy of a message has the key `relay:<node>:<id there>:<hash>`, so a chat takes it once, however often and however
// late it arrives. The hash keeps apart two messages that had one id, in a chat that was replaced or restored.
import type { ChatMessage } from "nbs-chat";
import { digest } from "../digest.ts";

export function originKey(node: string, { id, handle, time, text, key }: ChatMessage): string {
  return `relay:${node}:${id}:${digest(JSON.stringify([handle, time, text, key]), 16)}`;
}
