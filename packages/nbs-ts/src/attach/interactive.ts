import { errorCode, printLines } from "@nbs/core";
import { resizeSession, sendInput } from "../input.ts";
import { activity, type Log } from "../log.ts";
import { Replay } from "../screen/replay.ts";
import type { SessionInfo } from "../session.ts";
import { takeTerminal, terminalSize } from "./terminal.ts";
import { directView, mirrorView, type View } from "./views.ts";

/** A person is waiting, so the net under file watching is finer than usual. */
const RECHECK_MS = 250;
/** Time for a program to notice one size before the next comes. */
const NUDGE_MS = 100;
const CTRL_C = 0x03;

/** Gives the session this terminal's size. With `redraw`, another comes first, as only a change makes programs draw. */
async function claimSize(handle: string, redraw: boolean): Promise<void> {
  if (redraw) {
    const { columns, rows } = terminalSize();
    await resizeSession(handle, { columns: columns + 1, rows });
    await new Promise((resolve) => setTimeout(resolve, NUDGE_MS));
  }
  await resizeSession(handle, terminalSize());
}

export async function attachTerminal(session: SessionInfo, log: Log, readOnly: boolean): Promise<void> {
  const { handle } = session;
  const replay = new Replay(handle, log);
  await replay.catchUp();
  if (!session.alive) return printLines([replay.text()].filter(Boolean));

  const leaving = new AbortController();
  const { signal } = leaving;
  let requests: Promise<void> = Promise.resolve();
  const request = (send: () => Promise<void>): void => {
    // A request fails when the session has ended, which the loop below notices.
    if (!readOnly && !signal.aborted) requests = requests.then(send).catch(() => {});
  };
  const handBack = takeTerminal({
    typed(bytes: Buffer): void {
      if (readOnly && bytes.includes(CTRL_C)) leaving.abort();
      if (bytes.length > 0) request(() => sendInput(handle, bytes));
    },
    resized: (): void => request(() => claimSize(handle, false)),
    left: (): void => leaving.abort(),
  });

  try {
    const view: View = readOnly ? mirrorView(replay) : directView(replay, log, signal);
    try {
      request(() => claimSize(handle, replay.hasSkipped));
      for await (const _ of activity(session, { recheckMs: RECHECK_MS, signal })) await view.update();
    } finally {
      view.close();
    }
  } catch (error) {
    // EIO is a terminal that has been closed.
    if (errorCode(error) !== "EIO") throw error;
  } finally {
    handBack();
  }
  await requests;
}
