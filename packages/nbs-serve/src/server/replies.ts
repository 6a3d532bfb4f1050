// Replies that are written without the router.
import { type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import type { HttpError } from "./errors.ts";

/** On every reply. The page has a policy of its own. */
export const GUARD_HEADERS: Readonly<Record<string, string>> = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

function wording(error: HttpError): { headers: Record<string, string>; body: string } {
  const body = JSON.stringify({ error: error.message });
  const content = { "content-type": "application/json", "content-length": `${Buffer.byteLength(body)}` };
  return { headers: { ...GUARD_HEADERS, ...content, ...error.headers }, body };
}

export function refuse(response: ServerResponse, error: HttpError): void {
  const { headers, body } = wording(error);
  response.writeHead(error.status, headers).end(body);
}

export function refuseUpgrade(socket: Duplex, error: HttpError): void {
  const { headers, body } = wording(error);
  const lines = Object.entries({ ...headers, connection: "close" }).map(([name, value]) => `${name}: ${value}`);
  const reply = [`HTTP/1.1 ${error.status} ${STATUS_CODES[error.status]}`, ...lines, "", body].join("\r\n");
  socket.end(reply, () => socket.destroy());
}
