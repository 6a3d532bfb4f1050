// Every process of a session inherits NBS_TS_SESSION=<handle>-<16 random hex digits>. The holder
// and the on-exit command carry that value behind `outside-`, so they belong to no session at all.
import { randomHex } from "@nbs/core";

export const MARKER: string = "NBS_TS_SESSION";
/** The only mark that earlier NBS implementations left on a session's processes. */
export const COMPLETION_LOG: string = "NBS_TS_COMPLETION_LOG";

export const newMarker = (handle: string): string => `${handle}-${randomHex(16)}`;
export const outsideMarker = (marker: string): string => `outside-${marker}`;

/** The handle of the session that this process runs in. */
export function currentSession(): string | undefined {
  return /^([0-9a-f]{8})-/.exec(process.env[MARKER] ?? "")?.[1];
}
