import { join } from "node:path";
import { parseInteger, withLock, writeFileAtomic } from "@nbs/core";
import { FILES, PRIVATE, readNumber, readText, sessionFolder } from "./folder.ts";
import { activity, withLog } from "./log.ts";
import type { SessionInfo } from "./session.ts";

interface Completion {
  seq: number;
  code: number;
}

/** Whether the log holds these bytes, now or before the time is up and the session ends. */
export function waitForPattern(session: SessionInfo, pattern: Buffer, timeoutMs: number): Promise<boolean> {
  return withLog(session, async (log): Promise<boolean> => {
    let offset = 0;
    let overlap: Buffer = Buffer.alloc(0);
    for await (const _ of activity(session, { timeoutMs })) {
      for (const chunk of log.chunks(offset)) {
        const window = Buffer.concat([overlap, chunk]);
        if (window.includes(pattern)) return true;
        overlap = window.subarray(Math.max(0, window.length - pattern.length + 1));
        offset += chunk.length;
      }
    }
    return pattern.length === 0;
  });
}

function unseenCompletion(folder: string): Completion | undefined {
  const cursor = readNumber(folder, FILES.completionCursor) ?? 0;
  // The last piece is empty, or a record that is still being written.
  const lines = (readText(folder, FILES.completions) ?? "").split("\n").slice(0, -1);
  let newest: Completion | undefined;
  for (const line of lines) {
    const [seq, code] = line
      .trim()
      .split(" ")
      .map((field) => parseInteger(field));
    if (seq !== undefined && code !== undefined && seq > (newest?.seq ?? cursor)) newest = { seq, code };
  }
  return newest;
}

/** Gives `report` the code of the shell's newest command that no wait has seen. False if none comes. */
export async function waitForCompletion(
  session: SessionInfo,
  timeoutMs: number,
  report: (code: number) => void,
): Promise<boolean> {
  const folder = sessionFolder(session.handle);
  const claim = (): boolean => {
    const completion = unseenCompletion(folder);
    if (!completion) return false;
    report(completion.code);
    writeFileAtomic(join(folder, FILES.completionCursor), String(completion.seq), PRIVATE);
    return true;
  };
  // Waking on every piece of output would slow a noisy command down.
  const filter = (name: string): boolean => name !== FILES.log;
  for await (const _ of activity(session, { timeoutMs, filter })) {
    if (unseenCompletion(folder) && (await withLock(join(folder, "completion.lock"), claim))) return true;
  }
  return false;
}
