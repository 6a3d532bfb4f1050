import { EXIT, errorCode, NbsError, note, oneLine } from "@nbs/core";
import { Failure } from "../api/replies.ts";

/** What went wrong: `offline` and `timeout` may pass by themselves, and `token` needs another token. */
export type FailureKind = "address" | "token" | "offline" | "timeout" | "refused" | "bad-reply";

interface Details {
  status?: number;
  cause?: unknown;
}

const LONGEST_REASON = 4000;
const EXIT_BY_KIND: Partial<Record<FailureKind, number>> = { address: EXIT.badArguments, timeout: EXIT.timedOut };
const EXIT_BY_STATUS: Record<number, number> = { 400: EXIT.badArguments, 404: EXIT.notFound, 413: EXIT.badArguments };

/** Its message gives the cause in plain words, and never holds the token. */
export class DirectConnectError extends NbsError {
  override readonly name: string = "DirectConnectError";
  readonly kind: FailureKind;
  /** The HTTP status, if the server answered with one. */
  readonly status: number | undefined;

  constructor(message: string, kind: FailureKind = "refused", { status, cause }: Details = {}) {
    super(message, { cause, exitCode: EXIT_BY_KIND[kind] ?? EXIT_BY_STATUS[status ?? 0] });
    this.kind = kind;
    this.status = status;
  }
}

export function debug(line: string): void {
  if (process.env.NBS_DEBUG === "1") note(`nbs client: ${line}`);
}

const NETWORK_ERRORS: Record<string, string> = {
  ECONNREFUSED: "the connection was refused. Check that nbs-serve runs there",
  ECONNRESET: "the connection was cut. Check the server, and whether it needs https://",
  EPIPE: "the connection was cut. Check the server",
  ENOTFOUND: "there is no such host. Check the URL",
  EAI_AGAIN: "the host's name cannot be looked up. Check the network",
  EHOSTUNREACH: "there is no route to the host. Check the network",
  ENETUNREACH: "the network is unreachable. Check the network",
  ETIMEDOUT: "the connection timed out. Check the network",
  ERR_TLS_CERT_ALTNAME_INVALID: "its certificate is for another name. Put that name in the URL",
  CERT_HAS_EXPIRED: "its certificate has expired. Renew it, and restart the server",
  EPROTO: "it does not speak TLS. If that is intended, write http:// before the address",
};

export function unreachable(serverUrl: string, cause: unknown): DirectConnectError {
  const code = errorCode(cause) ?? "";
  const said = cause instanceof Error ? cause.message : String(cause);
  const untrusted = `its certificate is not trusted (${oneLine(said)}). To trust your own, name its file in NODE_EXTRA_CA_CERTS`;
  const why = NETWORK_ERRORS[code] ?? (/CERT|UNABLE_TO_VERIFY/.test(code) ? untrusted : oneLine(said));
  return new DirectConnectError(`Cannot reach ${serverUrl}: ${why}.`, "offline", { cause });
}

export function badReply(serverUrl: string, what: string): DirectConnectError {
  return new DirectConnectError(`${serverUrl} sent ${what}. Check that it is the URL of nbs-serve.`, "bad-reply");
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A server's own words, which may echo the request. */
export function withoutToken(text: string, token: string | undefined): string {
  return (token ? text.replaceAll(token, "[token]") : text).slice(0, LONGEST_REASON);
}

export function refusal(
  serverUrl: string,
  token: string | undefined,
  status: number,
  body: string,
): DirectConnectError {
  if (status === 401) {
    const why = token ? "refused the token" : "needs a token";
    return new DirectConnectError(`${serverUrl} ${why} (HTTP 401).`, "token", { status });
  }
  const reason = Failure.safeParse(parseJson(body)).data?.error;
  const answered = `${serverUrl} answered HTTP ${status}`;
  let message =
    status >= 500 ? `${answered}. Check the server.` : `${answered}. Check that it is the URL of nbs-serve.`;
  if (status >= 300 && status < 400) message = `${answered}, a redirect, which is not followed. Give the final URL.`;
  else if (reason) message = withoutToken(reason, token) + (status >= 500 ? ` (HTTP ${status})` : "");
  return new DirectConnectError(message, "refused", { status });
}
