import { HEARTBEAT_MS } from "../api/frames.ts";
import { authHeaders, type Server } from "./address.ts";
import { DirectConnectError, unreachable } from "./error.ts";
import { MAX_REPLY_BYTES, readRefusal, TIMEOUT_MS } from "./request.ts";

export interface SocketOptions {
  signal?: AbortSignal;
  /** After this long without a frame the line counts as dead. */
  silenceMs?: number;
}

export interface Socket {
  /** Each text frame. It ends quietly on the signal, and otherwise only by throwing. */
  texts: AsyncGenerator<string>;
  /** Says whether the line was open. */
  send(text: string): boolean;
}

/** Time for keys that were typed just before leaving to get out. */
const FAREWELL_MS = 1000;

/** One connection. It reads no further than its frames are taken, so a slow reader costs no memory. */
export async function openSocket(server: Server, url: string, options: SocketOptions): Promise<Socket> {
  const { signal, silenceMs = 2.5 * HEARTBEAT_MS } = options;
  const { serverUrl } = server;
  const headers = authHeaders(server.authToken);
  const { default: WebSocket } = await import("ws");
  const socket = new WebSocket(url, { headers, maxPayload: MAX_REPLY_BYTES, perMessageDeflate: false });
  const waiting: string[] = [];
  let [patience, isLeaving] = [Math.min(TIMEOUT_MS, silenceMs), false];
  let failure: DirectConnectError | undefined;
  let wake = (): void => {};
  const fail = (error: DirectConnectError): void => {
    failure ??= error;
    wake();
  };
  const onAbort = (): void => wake();

  socket.on("message", (data, isBinary): void => {
    if (isLeaving) return;
    if (!isBinary) waiting.push(data.toString());
    patience = silenceMs;
    socket.pause();
    wake();
  });
  socket.on("unexpected-response", (_, response) => void readRefusal(serverUrl, headers, response).then(fail));
  socket.on("error", (error) => fail(unreachable(serverUrl, error)));
  socket.on("close", () => fail(new DirectConnectError(`The connection to ${serverUrl} has ended.`, "offline")));

  function nextChange(): Promise<void> {
    const silent = (): void =>
      fail(new DirectConnectError(`${serverUrl} has been silent for ${patience / 1000} s.`, "timeout"));
    const watchdog = setTimeout(silent, patience);
    socket.resume();
    return new Promise<void>((resolve): void => {
      wake = resolve;
    }).finally(() => clearTimeout(watchdog));
  }

  async function close(): Promise<void> {
    isLeaving = true;
    if (!failure && socket.readyState === socket.OPEN) {
      [wake, patience] = [(): void => {}, FAREWELL_MS];
      socket.close(1000);
      await nextChange();
    }
    socket.terminate();
  }

  async function* texts(): AsyncGenerator<string> {
    signal?.addEventListener("abort", onAbort);
    try {
      while (!signal?.aborted) {
        const text = waiting.shift();
        if (text !== undefined) yield text;
        else if (failure) throw failure;
        else await nextChange();
      }
    } finally {
      signal?.removeEventListener("abort", onAbort);
      await close();
    }
  }

  return {
    texts: texts(),
    send(text: string): boolean {
      if (socket.readyState !== socket.OPEN) return false;
      socket.send(text);
      return true;
    },
  };
}
