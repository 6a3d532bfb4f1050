import { isLoopback as isLoopbackHost } from "../loopback.ts";
import { DirectConnectError } from "./error.ts";

export interface Server {
  serverUrl: string;
  authToken?: string;
}

/** The URL parser has already brought every way to write an address to one form. */
export function isLoopback(serverUrl: string): boolean {
  return isLoopbackHost(new URL(serverUrl).hostname);
}

// What was given is not repeated, as it may hold a secret.
function unusable(why: string): DirectConnectError {
  return new DirectConnectError(`The server's URL ${why}. Write it like http://127.0.0.1:7627.`, "address");
}

/**
 * The origin and any path prefix, without a closing slash. A query or fragment, as in the server's link, is dropped.
 * Without a scheme it is http for this machine, and https for any other.
 */
export function serverAddress(given: string): string {
  const text = given.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const whole = hasScheme ? text : `http://${text}`;
  if (/^(?:\d+$|\/|https?:(?!\/\/|\d))|\s/i.test(text) || !URL.canParse(whole)) throw unusable("is not a URL");
  const url = new URL(hasScheme || isLoopback(whole) ? whole : `https://${text}`);
  if (url.protocol !== "http:" && url.protocol !== "https:") throw unusable("must start with http:// or https://");
  if (url.username || url.password) throw unusable("cannot hold a name or password");
  return url.origin + url.pathname.replace(/\/+$/, "");
}

export function plainTextWarning(serverUrl: string): string | undefined {
  if (serverUrl.startsWith("https:") || isLoopback(serverUrl)) return undefined;
  return `${serverUrl} has no TLS, so the token crosses the network readable. Use https, or an SSH tunnel.`;
}

/** A name as one part of a path. Dots alone would lead to another route. */
export function pathPart(name: string): string {
  if (/^\.{0,2}$/.test(name)) throw new DirectConnectError(`'${name}' is not a name. Check it.`, "address");
  return encodeURIComponent(Buffer.from(name).toString());
}

export function withQuery(url: string, query: unknown): string {
  const pairs = Object.entries(query ?? {}).filter(([, value]) => value !== undefined);
  return pairs.length === 0 ? url : `${url}?${new URLSearchParams(pairs)}`;
}

export function socketUrl(serverUrl: string, path: string): string {
  return serverAddress(serverUrl).replace(/^http/, "ws") + path;
}

export function authHeaders(token: string | undefined): Record<string, string> {
  if (!token) return {};
  if (/^[ -~]+$/.test(token)) return { authorization: `Bearer ${token}` };
  throw new DirectConnectError("The token holds a line end, or a character that is not ASCII.", "token");
}
