import type { ChatBatch } from "nbs-chat";
import type { Message } from "../../api/replies.ts";
import { messageView } from "../views.ts";
import { serialise } from "./peer.ts";

/** Only a frame with a single message holds more. */
const FRAME_BYTES = 256 * 1024;

/** A batch as one frame or more, each of which says where to go on from. */
export function* messageFrames({ identity, afterId, messages }: ChatBatch): Generator<Buffer> {
  let held: Message[] = [];
  let bytes = 0;
  const frame = (lastId: number): Buffer => serialise({ type: "messages", identity, after_id: lastId, messages: held });
  for (const message of messages) {
    const view = messageView(message);
    const size = Buffer.byteLength(JSON.stringify(view)) + 1;
    const last = held.at(-1);
    if (last && bytes + size > FRAME_BYTES) {
      yield frame(last.id);
      [held, bytes] = [[], 0];
    }
    held.push(view);
    bytes += size;
  }
  yield frame(afterId);
}
