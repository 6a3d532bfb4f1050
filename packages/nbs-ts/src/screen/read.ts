import { withLog } from "../log.ts";
import { requireSession } from "../session.ts";

/** What a session's terminal shows, or last showed, as plain text with no line end after the last row. */
export async function readScreen(handle: string): Promise<string> {
  return withLog(requireSession(handle), async (log): Promise<string> => {
    const { Replay } = await import("./replay.ts");
    const replay = new Replay(handle, log);
    await replay.catchUp();
    return replay.text();
  });
}
