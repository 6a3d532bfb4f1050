import { FeedFrame, type SessionCommand, SessionFrame } from "../api/frames.ts";
import { pathPart, type Server, serverAddress, socketUrl, withQuery } from "./address.ts";
import { type LineChange, reconnecting } from "./reconnect.ts";
import type { Socket, SocketOptions } from "./socket.ts";

export interface FeedOptions extends SocketOptions {
  /** The default is the project's chat, whichever that is. */
  chat?: string;
  /** The last message seen. Without it, only new ones come. */
  from?: { identity: string; afterId: number };
}

export interface SessionOptions extends SocketOptions {
  lastId?: string;
  /** `text` gives the rendered screen in place of the terminal's output. */
  view?: "text";
}

export interface SessionFollower extends AsyncIterable<SessionFrame | LineChange> {
  /** Gives false while offline. Nothing is kept for later, when the screen may be another. */
  send(command: SessionCommand): boolean;
}

function normal({ serverUrl, authToken }: Server): Server {
  return { serverUrl: serverAddress(serverUrl), authToken };
}

/** Each message once and in order, and the team and the stories as they change. */
export async function* followFeed(server: Server, options: FeedOptions = {}): AsyncGenerator<FeedFrame | LineChange> {
  let { from } = options;
  const url = (): string =>
    withQuery(socketUrl(server.serverUrl, "/feed"), {
      chat: options.chat,
      identity: from?.identity,
      after_id: from?.afterId,
    });
  for await (const frame of reconnecting<FeedFrame>({ ...options, server: normal(server), schema: FeedFrame, url })) {
    if (frame.type === "messages") from = { identity: frame.identity, afterId: frame.after_id };
    yield frame;
  }
}

/** A session's frames up to its `exit`, with none missed or repeated. */
export function followSession(server: Server, sessionId: string, options: SessionOptions = {}): SessionFollower {
  let { lastId } = options;
  let socket: Socket | undefined;
  const base = socketUrl(server.serverUrl, `/sessions/${pathPart(sessionId)}/ws`);
  return {
    send: (command: SessionCommand): boolean => socket?.send(JSON.stringify(command)) ?? false,
    async *[Symbol.asyncIterator](): AsyncGenerator<SessionFrame | LineChange> {
      const frames = reconnecting<SessionFrame>({
        ...options,
        server: normal(server),
        schema: SessionFrame,
        url: (): string => withQuery(base, { last_id: lastId, view: options.view }),
        opened(next: Socket): void {
          socket = next;
        },
      });
      for await (const frame of frames) {
        if ("id" in frame) lastId = frame.id;
        yield frame;
        if (frame.type === "exit") return;
      }
    },
  };
}
