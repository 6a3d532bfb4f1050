import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerOptions, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import { getRequestListener } from "@hono/node-server";
import { errorCode, explain, NbsError, warn } from "@nbs/core";
import { createApp } from "./app.ts";
import type { ServerContext } from "./context.ts";
import { toHttpError } from "./errors.ts";
import { authenticate, checkSite } from "./gate.ts";
import { CLOSING_MS, HEADERS_MS, MAX_CONNECTIONS, REQUEST_MS, SILENCE_MS } from "./limits.ts";
import { servePage } from "./page.ts";
import { GUARD_HEADERS, refuse, refuseUpgrade } from "./replies.ts";
import { ServerRequest } from "./request.ts";
import { createSockets } from "./sockets/index.ts";
import type { TlsFiles } from "./tls.ts";

export interface ListenOptions {
  host: string;
  port: number;
  tls: TlsFiles | undefined;
}

export interface Listener {
  port: number;
  /** Agents go on running. */
  close(): Promise<void>;
}

const OPTIONS: ServerOptions = {
  IncomingMessage: ServerRequest,
  headersTimeout: HEADERS_MS,
  requestTimeout: REQUEST_MS,
  connectionsCheckingInterval: HEADERS_MS / 2,
  // A client that reuses a connection just as the server closes it loses its request, so clients get to close first.
  keepAliveTimeout: 65_000,
  // The gate refuses a missing Host as it does a foreign one.
  requireHostHeader: false,
};

const LISTEN_ERRORS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use. Choose another with --port, or a free one with --port=0.",
  EACCES: "permission denied. Choose a port above 1023.",
  EADDRNOTAVAIL: "this machine has no such address. Check --host.",
  ENOTFOUND: "the name is not known. Check --host.",
};

function serveRequests(server: Server, context: ServerContext): void {
  const route = getRequestListener(createApp(context).fetch, {
    errorHandler: (): Response => Response.json({ error: "The URL cannot be read. Check it." }, { status: 400 }),
  });
  server.on("request", (request: IncomingMessage, response: ServerResponse): void => {
    for (const [name, value] of Object.entries(GUARD_HEADERS)) response.setHeader(name, value);
    try {
      checkSite(context, request);
      if (servePage(request, response)) return;
      authenticate(context, request);
      void route(request, response);
    } catch (error) {
      refuse(response, toHttpError(error));
    }
  });
}

function serveSockets(server: Server, context: ServerContext): () => Promise<void> {
  const sockets = createSockets(context);
  server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    // Node has taken its own listener off, and a reset would end the process.
    socket.on("error", () => socket.destroy());
    try {
      checkSite(context, request);
      authenticate(context, request);
      sockets.upgrade(request, socket, head);
    } catch (error) {
      refuseUpgrade(socket, toHttpError(error));
    }
  });
  return sockets.close;
}

export async function listen(context: ServerContext, { host, port, tls }: ListenOptions): Promise<Listener> {
  const server = tls ? createTlsServer({ ...OPTIONS, ...tls, handshakeTimeout: HEADERS_MS }) : createServer(OPTIONS);
  server.maxConnections = MAX_CONNECTIONS;
  server.timeout = SILENCE_MS;
  serveRequests(server, context);
  const closeSockets = serveSockets(server, context);
  server.listen(port, host.replace(/^\[|\]$/g, ""));
  await once(server, "listening").catch((cause: unknown): never => {
    const why = LISTEN_ERRORS[errorCode(cause) ?? ""] ?? explain(cause);
    throw new NbsError(`Cannot listen on ${host}:${port}: ${why}`, { cause });
  });
  server.on("error", (error) => warn(`cannot accept a connection: ${explain(error)}`));
  server.on("drop", () => warn(`connections beyond ${MAX_CONNECTIONS} are being dropped.`));
  return {
    port: (server.address() as AddressInfo).port,
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      await Promise.race([Promise.all([closed, closeSockets()]), pause(CLOSING_MS)]);
    },
  };
}
