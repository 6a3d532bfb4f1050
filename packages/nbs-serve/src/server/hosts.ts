import type { IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";

/** A host name or address as a browser spells it, or `undefined` if it is none. */
export function canonicalHost(text: string): string | undefined {
  if (!/^(\[[\da-f:.]+\]|[\w.-]+)$/i.test(text) || !URL.canParse(`http://${text}`)) return undefined;
  return new URL(`http://${text}`).hostname;
}

/** The server as this request addresses it, by its `Host` and TLS. Through a tunnel the port is not the server's own. */
export function ownUrl(request: IncomingMessage): URL | undefined {
  const [host, ...more] = request.headersDistinct.host ?? [];
  if (host === undefined || more.length > 0 || !canonicalHost(host.replace(/:\d+$/, ""))) return undefined;
  const url = `${"encrypted" in request.socket ? "https" : "http"}://${host}`;
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** The address at which the request arrived. Unlike a name, it cannot be pointed here by someone else. */
export function arrivalAddress({ socket }: IncomingMessage): string | undefined {
  const address = socket.localAddress?.replace(/^::ffff:(?=\d+\.)/, "") ?? "";
  return canonicalHost(isIPv6(address) ? `[${address}]` : address);
}
