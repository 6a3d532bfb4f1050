import { setTimeout as pause } from "node:timers/promises";
import { activity, Log } from "../log.ts";
import { requireSession } from "../session.ts";

const FRAME_MS = 100;
const RECHECK_MS = 60_000;

/**
 * A session's screen as `readScreen` gives it: at once, then whenever it differs, at most ten times a second. Each
 * look plays only the new output. It ends with the signal, or after the session's last screen.
 */
export async function* followScreen(handle: string, signal: AbortSignal): AsyncGenerator<string> {
  const session = requireSession(handle);
  const log = new Log(session.logPath);
  try {
    const replay = new (await import("./replay.ts")).Replay(handle, log);
    let shown: string | undefined;
    for await (const _ of activity(session, { recheckMs: RECHECK_MS, signal })) {
      await replay.catchUp();
      const text = replay.text();
      if (text !== shown && !signal.aborted) yield text;
      shown = text;
      await pause(FRAME_MS);
    }
  } finally {
    log.close();
  }
}
