import { isTerminal, note, UsageError, write } from "@nbs/core";
import { activity, type Log, withLog } from "../log.ts";
import { currentSession } from "../marker.ts";
import { readSession, requireSession, type SessionInfo } from "../session.ts";
import type { Stream } from "./stream.ts";

export interface AttachOptions {
  /** Shows the session, and neither types into it nor resizes it. */
  readOnly?: boolean;
}

const FOLLOW_LINES = 10;

export function isInteractive(): boolean {
  return isTerminal(0) && isTerminal(1);
}

async function follow(session: SessionInfo, log: Log): Promise<void> {
  let offset = log.startOfLastLines(FOLLOW_LINES);
  const show = isTerminal(1) ? (await import("../cli/log-printer.ts")).logPrinter({ strip: true }).print : write;
  for await (const _ of activity(session)) {
    for (const chunk of log.chunks(offset)) {
      show(chunk);
      offset += chunk.length;
    }
  }
}

function farewell(handle: string): string {
  const session = readSession(handle);
  if (session?.alive) return `[detached from session ${handle}]`;
  const exit = session?.exit;
  return `[session ${handle} ended${exit ? ` with ${exit.signal ?? `exit code ${exit.code}`}` : ""}]`;
}

/**
 * Joins this terminal to a session until Ctrl-\ or the session's end. Off a terminal it prints the
 * last lines of the log, and follows it until the end.
 */
export async function attachSession(handle: string, { readOnly = false }: AttachOptions = {}): Promise<void> {
  const session = requireSession(handle);
  if (isTerminal(1) && currentSession() === handle) {
    throw new UsageError(`Cannot attach to session '${handle}' from inside it. Use another terminal.`);
  }
  if (!isInteractive()) return withLog(session, (log) => follow(session, log));
  const { attachTerminal } = await import("./interactive.ts");
  await withLog(session, (log) => attachTerminal(session, log, readOnly));
  note(farewell(handle));
}

/** Joins this terminal to a session that is elsewhere, until Ctrl-\ or the end of the stream. */
export async function attachStream(stream: Stream, { readOnly = false }: AttachOptions = {}): Promise<void> {
  await (await import("./stream.ts")).showStream(stream, readOnly);
}
