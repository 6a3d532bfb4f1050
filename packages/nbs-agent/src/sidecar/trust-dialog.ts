// Answers the folder-trust dialog, for users who have set `trust-folders`. A CLI drops keys that come just
// after a dialog appears, so a key is pressed only on a screen that has stood still. An arrow that had
// no effect is tried again; Enter never is.
import { setTimeout as pause } from "node:timers/promises";
import { readScreen, sendInput } from "nbs-ts";
import type { Keys } from "../runtimes/runtime.ts";

const STILL_MS = 1000;
const MAX_LOOKS = 20;
const ENTER = "\r";

/** Returns when the dialog has gone, or is left to a human. */
export async function answerTrustDialog(session: string, keys: Keys): Promise<void> {
  let before: string | undefined;
  let hasConfirmed = false;
  for (let look = 0; look < MAX_LOOKS; look++) {
    const screen = await readScreen(session);
    const key = keys.trust?.(screen);
    if (key === undefined) return;
    const press: boolean = screen === before && !hasConfirmed;
    if (press) await sendInput(session, key);
    hasConfirmed ||= press && key === ENTER;
    before = press ? undefined : screen;
    await pause(STILL_MS);
  }
}
