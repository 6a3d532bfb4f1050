import { setTimeout as pause } from "node:timers/promises";
import { steadyNow } from "@nbs/core";

const FIRST_MS = 100;
const LONGEST_MS = 5000;

/** Yields at once and then after growing pauses, until the signal. A turn that lasted starts the pauses afresh. */
export async function* attempts(signal: AbortSignal): AsyncGenerator<void> {
  for (let pauseMs = FIRST_MS; !signal.aborted; pauseMs = Math.min(pauseMs * 2, LONGEST_MS)) {
    const began = steadyNow();
    yield;
    if (steadyNow() - began > 2 * LONGEST_MS) pauseMs = FIRST_MS;
    // Uneven, so that nodes which lost a server together do not all come back together.
    await pause(pauseMs * (0.5 + Math.random() / 2), undefined, { signal }).catch((): void => {});
  }
}
