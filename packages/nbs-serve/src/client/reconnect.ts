import { setTimeout as pause } from "node:timers/promises";
import { isRecord, steadyNow } from "@nbs/core";
import type * as z from "zod";
import type { Server } from "./address.ts";
import { DirectConnectError, debug, parseJson, withoutToken } from "./error.ts";
import { checked } from "./request.ts";
import { openSocket, type Socket, type SocketOptions } from "./socket.ts";

/** `online` comes before the first frame of each connection, and `offline` after each try that failed or ended. */
export type LineChange = { type: "online" } | { type: "offline"; error: DirectConnectError };

type FrameSchema<F> = z.ZodType<F> & { options: readonly { shape: { type: { value: string } } }[] };

interface Line<F> extends SocketOptions {
  server: Server;
  schema: FrameSchema<F>;
  /** Asked before each try, as it holds the place to go on from. */
  url(): string;
  opened?(socket: Socket): void;
}

const DELAY_MS = { first: 250, longest: 10_000 };
/** Only a connection that lasts this long makes the delays short again. */
const STEADY_MS = 5000;

/** Whether trying again may help. A refused token, or a session that is not there, stays so. */
export function mayPass({ kind, status = 0 }: DirectConnectError): boolean {
  return kind === "refused"
    ? status >= 500 || status === 408 || status === 429
    : kind !== "token" && kind !== "address";
}

/** The frames of a WebSocket through any number of connections, until the signal or a refusal that will not pass. */
export async function* reconnecting<F>(line: Line<F>): AsyncGenerator<F | LineChange> {
  const { server, schema, signal } = line;
  const known = new Set<unknown>(schema.options.map(({ shape }) => shape.type.value));
  for (let delay = DELAY_MS.first; !signal?.aborted; delay = Math.min(2 * delay, DELAY_MS.longest)) {
    let onlineSince: number | undefined;
    // A server that fails says why in its last frame.
    let lastWords: string | undefined;
    try {
      const socket = await openSocket(server, line.url(), line);
      line.opened?.(socket);
      for await (const text of socket.texts) {
        const value = parseJson(text);
        if (isRecord(value) && !known.has(value.type)) continue;
        // To pass over a bad frame would lose it. The next connection asks for it again.
        const frame = checked(server.serverUrl, schema, value);
        lastWords = isRecord(frame) && frame.type === "error" ? String(frame.error) : undefined;
        if (onlineSince === undefined && lastWords === undefined) {
          onlineSince = steadyNow();
          yield { type: "online" };
        }
        yield frame;
      }
    } catch (cause) {
      if (!(cause instanceof DirectConnectError) || !mayPass(cause)) throw cause;
      const error = lastWords ? new DirectConnectError(withoutToken(lastWords, server.authToken), "offline") : cause;
      debug(error.message);
      if (onlineSince !== undefined && steadyNow() - onlineSince > STEADY_MS) delay = DELAY_MS.first;
      yield { type: "offline", error };
      // Uneven, so that the clients of a restarted server do not all come at once.
      await pause(delay * (0.75 + Math.random() / 4), undefined, { signal }).catch(() => {});
    }
  }
}
