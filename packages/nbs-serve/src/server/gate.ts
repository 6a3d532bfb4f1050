// Every request passes here before anything looks at what it asks for, so a refusal is the same for every path.
import type { IncomingMessage } from "node:http";
import { BEARER_SUBPROTOCOL } from "../api/frames.ts";
import { isLoopback } from "../loopback.ts";
import type { ServerContext } from "./context.ts";
import { type Credential, verify } from "./credentials.ts";
import { HttpError } from "./errors.ts";
import { arrivalAddress, ownUrl } from "./hosts.ts";

export const pathOf = ({ url = "" }: IncomingMessage): string => url.replace(/\?.*/s, "");

/** Refuses another site's pages, and a foreign name that has been pointed at this machine. */
export function checkSite({ hosts }: ServerContext, request: IncomingMessage): void {
  const own = ownUrl(request);
  if (!own || !(isLoopback(own.hostname) || hosts.includes(own.hostname) || own.hostname === arrivalAddress(request))) {
    throw new HttpError(403, "This Host is not allowed. Start the server with --allow-host to add a name.");
  }
  const { origin } = request.headers;
  if (origin !== undefined && origin !== own.origin) {
    throw new HttpError(403, "This Origin is not allowed. Only the server's own page may call it from a browser.");
  }
}

function shownSecret({ headers }: IncomingMessage): string | undefined {
  const bearer = /^bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1];
  if (bearer !== undefined || headers.upgrade === undefined) return bearer;
  const protocols = (headers["sec-websocket-protocol"] ?? "").split(",").map((name) => name.trim());
  return protocols.find((name) => name.startsWith(BEARER_SUBPROTOCOL))?.slice(BEARER_SUBPROTOCOL.length);
}

export function authenticate({ token }: ServerContext, request: IncomingMessage): Credential {
  const credential = verify(token, shownSecret(request) ?? "");
  const isLogin = request.method === "POST" && pathOf(request) === "/login";
  if (credential && (credential.kind !== "ticket" || isLogin)) return credential;
  throw new HttpError(401, "The token is missing, wrong or expired. Send it as: Authorization: Bearer TOKEN", {
    "www-authenticate": "Bearer",
  });
}
