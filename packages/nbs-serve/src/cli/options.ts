import { isIPv6 } from "node:net";
import { hostname } from "node:os";
import { type Invocation, parseInteger, UsageError } from "@nbs/core";
import { isLoopback } from "../loopback.ts";
import { canonicalHost } from "../server/hosts.ts";
import { DEFAULT_MAX_SESSIONS } from "../server/limits.ts";

export const DEFAULT_PORT: number = 7627;

export interface Address {
  /** As in a URL: an IPv6 address has its brackets. */
  host: string;
  port: number;
  /** What clients may call the server, besides loopback names. The first is the one that it prints. */
  names: string[];
  tls: { cert: string; key: string } | undefined;
}

function readName(flag: string, text: string): string {
  const name = canonicalHost(isIPv6(text) ? `[${text}]` : text);
  if (name !== undefined) return name;
  throw new UsageError(`Invalid --${flag} value: '${text}'. Give a host name or an IP address, with no port.`);
}

function readNumber(input: Invocation, flag: string, min: number, max: number): number | undefined {
  const text = input.option(flag);
  if (text === undefined) return undefined;
  const value = parseInteger(text, min, max);
  if (value === undefined) throw new UsageError(`Invalid --${flag} value: '${text}'. Use ${min} to ${max}.`);
  return value;
}

function readTls(input: Invocation): Address["tls"] {
  const [cert, key] = [input.option("tls-cert"), input.option("tls-key")];
  if (cert === undefined && key === undefined) return undefined;
  if (!cert || !key) throw new UsageError("TLS needs two files. Give both --tls-cert and --tls-key.");
  return { cert, key };
}

export function readMaxSessions(input: Invocation): number {
  return readNumber(input, "max-sessions", 0, 1000) ?? DEFAULT_MAX_SESSIONS;
}

export function readAddress(input: Invocation): Address {
  const host = readName("host", input.option("host") ?? "127.0.0.1");
  const port = readNumber(input, "port", 0, 65535) ?? DEFAULT_PORT;
  const tls = readTls(input);
  if (!isLoopback(host) && !tls && !input.flag("allow-plain-http") && !input.flag("link")) {
    throw new UsageError(
      `On ${host} the token would cross the network in plain text. Use an SSH tunnel, or give --tls-cert and --tls-key, or --allow-plain-http.`,
    );
  }
  const allowed = (input.option("allow-host")?.split(",") ?? []).map((name) => readName("allow-host", name.trim()));
  if (isLoopback(host)) return { host, port, tls, names: [host, ...allowed] };
  const isEveryAddress = host === "0.0.0.0" || host === "[::]";
  return { host, port, tls, names: [...allowed, isEveryAddress ? (canonicalHost(hostname()) ?? "localhost") : host] };
}

export function urlOf({ names, port, tls }: Address): string {
  return `${tls ? "https" : "http"}://${names[0]}:${port}`;
}
