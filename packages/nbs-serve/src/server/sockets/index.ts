// The two WebSockets. A request comes here once its Host, Origin and token have passed.
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { NotFoundError } from "@nbs/core";
import { type WebSocket, WebSocketServer } from "ws";
import { SUBPROTOCOL } from "../../api/frames.ts";
import type { ServerContext } from "../context.ts";
import { HttpError } from "../errors.ts";
import { openFeed } from "./feed.ts";
import { CLOSE, Peer } from "./peer.ts";
import { openSession } from "./session.ts";
import { createWatchers } from "./watchers.ts";

const MAX_SOCKETS = 512;
const MAX_FRAME_BYTES = 2 * 1024 * 1024;
const FAREWELL_MS = 1000;

export interface Sockets {
  /** Throws, with nothing written, if the request is to be refused. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

export function createSockets(context: ServerContext): Sockets {
  const watchers = createWatchers(context.root);
  const peers = new Set<Peer>();
  let isClosing = false;
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_FRAME_BYTES,
    // Its own answers would pile up for a client that pings and never reads.
    autoPong: false,
    // By default the first one offered is echoed, which may hold the key.
    handleProtocols: (offered: Set<string>): string | false => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
  });

  const route = (request: IncomingMessage): ((peer: Peer) => Promise<void>) => {
    const address = `http://localhost${request.url}`;
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url?.pathname === "/feed") return openFeed(context, watchers, url);
    const handle = /^\/sessions\/([^/]+)\/ws$/.exec(url?.pathname ?? "")?.[1];
    if (url && handle) return openSession(context, watchers, handle, url, request);
    throw new NotFoundError("No WebSocket is here. Use /feed or /sessions/:id/ws.");
  };

  return {
    upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
      if (isClosing) throw new HttpError(503, "The server is stopping.");
      if (peers.size >= MAX_SOCKETS) throw new HttpError(503, `${MAX_SOCKETS} WebSockets are open. Close one first.`);
      const serve = route(request);
      server.handleUpgrade(request, socket, head, (opened: WebSocket): void => {
        const peer = new Peer(opened);
        peers.add(peer);
        void peer.closed.then(() => peers.delete(peer));
        serve(peer).catch((error: unknown) => peer.fail(error));
      });
    },

    async close(): Promise<void> {
      isClosing = true;
      for (const peer of peers) peer.close(CLOSE.goingAway);
      const impatience = setTimeout((): void => {
        for (const peer of peers) peer.drop();
      }, FAREWELL_MS);
      await Promise.all([...peers].map(({ closed }) => closed));
      clearTimeout(impatience);
    },
  };
}
