// A pass is `<kind>.<expiry in Unix seconds>.<HMAC of both, by the token>`. Nothing is stored, so a pass outlives a
// restart, and dies with the token. A ticket, which goes in a link, is good only for getting a key.
import { createHash, createHmac, timingSafeEqual } from "node:crypto";

type PassKind = "ticket" | "key";

export type Credential = { kind: "token" } | { kind: PassKind; expires: number };

const LIFE_SECONDS: Readonly<Record<PassKind, number>> = { ticket: 3600, key: 30 * 24 * 3600 };

const now = (): number => Math.floor(Date.now() / 1000);

/** Hashing first keeps the lengths equal, so that the time shows nothing of the secret's length either. */
function isSame(shown: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(shown), digest(secret));
}

function signPass(token: string, kind: PassKind, expires: number): string {
  const claim = `${kind}.${expires}`;
  return `${claim}.${createHmac("sha256", token).update(claim).digest("base64url")}`;
}

export function loginLink(url: string, token: string): string {
  return `${url}/#ticket=${signPass(token, "ticket", now() + LIFE_SECONDS.ticket)}`;
}

/** A key cannot renew itself, or it would never expire. */
export function issueKey(token: string, shown: Credential): { key: string; expires: string } {
  const expires = shown.kind === "key" ? shown.expires : now() + LIFE_SECONDS.key;
  return { key: signPass(token, "key", expires), expires: new Date(expires * 1000).toISOString() };
}

/** What a client has shown, if it is good. */
export function verify(token: string, shown: string): Credential | undefined {
  if (isSame(shown, token)) return { kind: "token" };
  const [, kind, seconds] = /^(ticket|key)\.(\d{1,12})\./.exec(shown) ?? [];
  if (kind !== "ticket" && kind !== "key") return undefined;
  const expires = Number(seconds);
  return isSame(shown, signPass(token, kind, expires)) && expires > now() ? { kind, expires } : undefined;
}
