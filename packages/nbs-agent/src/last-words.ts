import { readScreen, type SessionInfo } from "nbs-ts";

/** The end of a session's screen as a sentence with a space in front, or nothing. */
export async function lastWords(session: SessionInfo): Promise<string> {
  const line = (await readScreen(session.handle)).trim().split("\n").slice(-3).join(" ").replace(/\s+/g, " ");
  return line && ` It said: ${line}`;
}
