import { createHash } from "node:crypto";

/** The first hex digits of a SHA-256. Stored keys and names hold it, so it can never change. */
export function digest(data: string | Uint8Array, digits: number): string {
  return createHash("sha256").update(data).digest("hex").slice(0, digits);
}
