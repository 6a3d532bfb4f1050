// A frame's id says all that a client has had, so the server need not remember it:
// `<terminal session>.<bytes of its log>.<resizes>.<id of the next history event>`.
import { UsageError } from "@nbs/core";
import type { TerminalPosition } from "nbs-ts";

export interface Cursor extends TerminalPosition {
  session: string;
  nextEvent: number;
}

/** For a client that has had no terminal's bytes. */
export const NO_TERMINAL: Omit<Cursor, "nextEvent"> = { session: "none", offset: 0, resizes: 0 };

export function formatCursor({ session, offset, resizes, nextEvent }: Cursor): string {
  return [session, offset, resizes, nextEvent].join(".");
}

export function parseCursor(id: string): Cursor {
  const [, session, offset, resizes, next] = /^([0-9a-f]{8}|none)\.(\d{1,15})\.(\d{1,15})\.(\d{1,15})$/.exec(id) ?? [];
  if (!session) throw new UsageError("Invalid last_id. Give the id of the last frame that had one, or leave it out.");
  return { session, offset: Number(offset), resizes: Number(resizes), nextEvent: Number(next) };
}
