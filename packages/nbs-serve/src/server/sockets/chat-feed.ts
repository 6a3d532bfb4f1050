// A client that keeps up gets the frames that the shared watcher has made. One that is new, or was busy when they came,
// reads the chat by itself until it is level again.
import { setImmediate as nextTurn } from "node:timers/promises";
import { followChat } from "nbs-chat";
import { messageFrames } from "./message-frames.ts";
import type { Peer } from "./peer.ts";
import { type ChatPosition, RECHECK_MS, type Watchers } from "./watchers.ts";

function covers(position: ChatPosition | undefined, other: ChatPosition | undefined): boolean {
  return position !== undefined && position.identity === other?.identity && position.afterId >= other.afterId;
}

export class ChatFeed {
  /** What the client has been sent. */
  private position: ChatPosition | undefined;
  private readonly peer: Peer;
  private readonly chats: Watchers["chat"];
  private readonly start: Partial<ChatPosition>;

  constructor(peer: Peer, chats: Watchers["chat"], start: Partial<ChatPosition>) {
    this.peer = peer;
    this.chats = chats;
    this.start = start;
  }

  /** Sends a chat until the signal. A later call goes on from where this one stopped. */
  async follow(path: string, signal: AbortSignal): Promise<void> {
    for await (const news of this.chats.follow(path, signal)) {
      if (covers(this.position, news)) continue;
      if (
        news.identity === news.from?.identity &&
        covers(this.position, news.from) &&
        covers(news.from, this.position)
      ) {
        await this.send(news.frames, news);
      } else await this.catchUp(path, signal);
    }
  }

  private async catchUp(path: string, signal: AbortSignal): Promise<void> {
    for await (const batch of followChat(path, { ...(this.position ?? this.start), recheckMs: RECHECK_MS, signal })) {
      if (!covers(this.position, batch)) await this.send(messageFrames(batch), batch);
      if (covers(this.position, this.chats.latest(path))) return;
      await nextTurn();
    }
  }

  private async send(frames: Iterable<Buffer>, { identity, afterId }: ChatPosition): Promise<void> {
    for (const frame of frames) await this.peer.send(frame);
    this.position = { identity, afterId };
  }
}
