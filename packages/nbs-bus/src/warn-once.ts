import { warn } from "@nbs/core";

const given = new Set<string>();

/** A long-lived process reads the same bad file again and again, and should say so only once. */
export function warnOnce(message: string): void {
  if (given.has(message)) return;
  given.add(message);
  warn(message);
}
