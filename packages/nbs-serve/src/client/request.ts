// Not `fetch`: it refuses some ports, ends every wait after five minutes, and takes long to load.
import type { IncomingMessage } from "node:http";
import type * as z from "zod";
import { badReply, DirectConnectError, parseJson, refusal, unreachable } from "./error.ts";

export const TIMEOUT_MS = 15_000;
export const MAX_REPLY_BYTES = 128 * 1024 * 1024;
const MAX_REFUSAL_BYTES = 1024 * 1024;

export interface Request {
  /** What errors call the server. */
  serverUrl: string;
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: unknown;
  /** For the whole exchange, the reply's body too. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** Gives `undefined` for a body over the limit. */
async function readBody(response: IncomingMessage, limit: number): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export async function readRefusal(
  serverUrl: string,
  headers: Record<string, string>,
  response: IncomingMessage,
): Promise<DirectConnectError> {
  const body = await readBody(response, MAX_REFUSAL_BYTES).catch((): string => "");
  return refusal(serverUrl, headers.authorization?.replace(/^Bearer /, ""), response.statusCode ?? 0, body ?? "");
}

async function exchange({ serverUrl, method, url, headers, body }: Request, signal: AbortSignal): Promise<string> {
  const { request } = url.startsWith("https:") ? await import("node:https") : await import("node:http");
  const bytes = body === undefined ? undefined : Buffer.from(JSON.stringify(body));
  const about = bytes && { "content-type": "application/json", "content-length": bytes.length };
  const response = await new Promise<IncomingMessage>((resolve, reject): void => {
    // A connection of its own: one that was kept may be to a server that has since been restarted.
    const options = { method, headers: { ...headers, ...about }, agent: false, signal };
    request(url, options, resolve).on("error", reject).end(bytes);
  });
  if (Math.floor((response.statusCode ?? 0) / 100) !== 2) throw await readRefusal(serverUrl, headers, response);
  const text = await readBody(response, MAX_REPLY_BYTES);
  if (text === undefined) throw badReply(serverUrl, `a reply of over ${MAX_REPLY_BYTES / 2 ** 20} MiB`);
  return text;
}

export function checked<T>(serverUrl: string, schema: z.ZodType<T>, value: unknown): T {
  if (value === undefined) throw badReply(serverUrl, "a reply that is not JSON");
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw badReply(serverUrl, `a reply of the wrong shape (${issue?.path.join(".") || "all of it"}: ${issue?.message})`);
}

export async function requestJson<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  const { serverUrl, timeoutMs = TIMEOUT_MS, signal } = request;
  const over = new AbortController();
  const end = (): void => over.abort();
  const timer = setTimeout(end, timeoutMs);
  signal?.addEventListener("abort", end);
  try {
    signal?.throwIfAborted();
    return checked(serverUrl, schema, parseJson(await exchange(request, over.signal)));
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof DirectConnectError) throw error;
    if (!over.signal.aborted) throw unreachable(serverUrl, error);
    const doubt = request.method === "GET" ? "Check the server and the network." : "It may still do what was asked.";
    throw new DirectConnectError(`${serverUrl} did not answer within ${timeoutMs / 1000} s. ${doubt}`, "timeout");
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
  }
}
