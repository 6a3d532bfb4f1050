import { warn } from "@nbs/core";

const given = new Set<string>();

export function warnOnce(message: string): void {
  if (!given.has(message)) warn(message);
  given.add(message);
}
