// One attempt to connect. The client's own reconnecting is off: it drops what was in flight without saying what, and
// keeps quiet about why it fails, so the relay starts afresh from its files each time.
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import {
  type Authenticator,
  connect,
  errors,
  jwtAuthenticator,
  type NatsConnection,
  type NodeConnectionOptions,
  nkeyAuthenticator,
  nkeys,
  tokenAuthenticator,
  usernamePasswordAuthenticator,
} from "@nats-io/transport-node";
import { errorCode, explain, NbsError } from "@nbs/core";
import type { Access } from "./access.ts";
import { type Credentials, readCredentials } from "./credentials.ts";

/** The server was reached, but one side does not accept the other. */
export class RefusedError extends NbsError {}

export interface ConnectOptions {
  name: string;
  /** Two unanswered pings end the connection. */
  pingMs: number;
  /** Other servers of the cluster, as the last one named them. They are tried after the given ones. */
  discovered: readonly string[];
}

const CONNECT_MS = 10_000;

function checkedSeed(seed: string, path: string | undefined): Uint8Array {
  try {
    return nkeys.fromSeed(Buffer.from(seed)).getSeed();
  } catch {
    throw new RefusedError(`Cannot use ${path}: its seed is damaged. Copy the file again.`);
  }
}

function authenticators({ user, password, files }: Access, { jwt, seed, token }: Credentials): Authenticator[] {
  const key = seed === undefined ? undefined : checkedSeed(seed, files.creds ?? files.nkey);
  return [
    ...(key ? [jwt ? jwtAuthenticator(jwt, key) : nkeyAuthenticator(key)] : []),
    ...(token ? [tokenAuthenticator(token)] : []),
    ...(user ? [usernamePasswordAuthenticator(user, password)] : []),
  ];
}

function tlsOptions(access: Access, { ca, cert, key }: Credentials): NodeConnectionOptions["tls"] {
  const { servers, tlsFirst: handshakeFirst } = access;
  if (!(ca || cert || handshakeFirst || servers.some((server) => server.startsWith("tls:")))) return undefined;
  const hosts = servers.map((server) => new URL(server).hostname.replace(/^\[|\]$/g, ""));
  const options = {
    ca,
    cert,
    key,
    handshakeFirst,
    // For a server given by its IP address the client names no host, and Node would then look for "localhost".
    checkServerIdentity(_: string, certificate: PeerCertificate): Error | undefined {
      const mismatches = hosts.map((host) => checkServerIdentity(host, certificate));
      return mismatches.includes(undefined) ? undefined : mismatches[0];
    },
  };
  return options;
}

function refusal(error: unknown): string | undefined {
  // A busy machine can miss the server's time limit for logging in.
  if (/timeout/i.test(explain(error))) return undefined;
  if (error instanceof errors.AuthorizationError || error instanceof errors.UserAuthenticationExpiredError) {
    return "it does not accept the credentials. Check --creds, --nkey, --token-file, or NATS_TOKEN, NATS_USER and NATS_PASSWORD";
  }
  if (/does not support 'tls'|'tls' is not available/.test(explain(error))) {
    return "it does not offer TLS. Turn TLS on there, or use nats:// without the TLS flags";
  }
  const code = errorCode(error) ?? errorCode(error instanceof Error ? error.cause : undefined) ?? "";
  if (code === "ERR_SSL_WRONG_VERSION_NUMBER") return "it does not begin with TLS. Leave out --tlsfirst";
  if (!/CERT|^ERR_(TLS|SSL|OSSL)_|^UNABLE_TO_/.test(code)) return undefined;
  return `TLS failed (${code}). Check --tlsca, --tlscert and --tlskey, and that the server's certificate names its host`;
}

export async function connectTo(access: Access, options: ConnectOptions): Promise<NatsConnection> {
  // Read each time, so that renewed credentials are picked up.
  const credentials = readCredentials(access);
  const authenticator = authenticators(access, credentials);
  const first = Math.floor(Math.random() * access.servers.length);
  const given = [...access.servers.slice(first), ...access.servers.slice(0, first)];
  try {
    return await connect({
      name: options.name,
      servers: [...given, ...options.discovered],
      noRandomize: true,
      reconnect: false,
      timeout: CONNECT_MS,
      pingInterval: options.pingMs,
      noAsyncTraces: true,
      authenticator,
      tls: tlsOptions(access, credentials),
    });
  } catch (cause) {
    const where = `Cannot connect to ${access.servers.join(",")}`;
    const why = refusal(cause);
    if (why) throw new RefusedError(`${where}: ${why}.`, { cause });
    // These are the client's words for a peer that hangs up before it has said anything, as a proxy does.
    const what = explain(cause).replace(/.*provided an undefined error.*/, "the connection was closed at once");
    throw new NbsError(`${where}: ${what}. Check the address, and that nats-server runs.`, { cause });
  }
}
