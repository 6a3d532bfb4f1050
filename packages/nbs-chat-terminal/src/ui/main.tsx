import type { ScreenOptions } from "../source.ts";
import { feed } from "./feed.ts";
import { composeFrame } from "./frame.ts";
import type { KeyEvent } from "./input/keys.ts";
import { leftovers } from "./leftovers.ts";
import { routeKey } from "./route-key.ts";
import { Session } from "./session.ts";
import { Display } from "./terminal/display.tsx";
import { dieBy, type Ending, suspend, watchEndings } from "./terminal/endings.ts";
import { Terminal } from "./terminal/terminal.ts";

const FRAME_MS = 16;

/** Runs the screen until the user leaves. However it ends, the terminal is as it was. */
export async function runScreen(options: ScreenOptions): Promise<void> {
  const stopping = new AbortController();
  let settle: (ending: Ending) => void;
  const ended = new Promise<Ending>((resolve) => {
    settle = resolve;
  });
  let nextFrame: NodeJS.Timeout | undefined;
  let drawnAt = 0;
  let endWait: (() => void) | undefined;
  let lent: Promise<void> | undefined;

  function end(ending: Ending): void {
    settle(ending);
    stopping.abort();
    terminal.release();
  }

  function draw(): void {
    clearTimeout(nextFrame);
    nextFrame = undefined;
    if (!terminal.isHeld) return;
    display.show(composeFrame(session, terminal.size));
    drawnAt = performance.now();
    void session.chat.askForReceipts();
  }

  function changed(): void {
    nextFrame ??= setTimeout(draw, Math.max(0, drawnAt + FRAME_MS - performance.now()));
  }

  function repaint(): void {
    terminal.forget();
    changed();
  }

  async function lend(work: () => Promise<void>): Promise<void> {
    terminal.release();
    try {
      lent = work();
      await lent;
    } finally {
      if (!stopping.signal.aborted) terminal.take();
      changed();
    }
  }

  function press(event: KeyEvent): void {
    // A panel listens only once it is mounted, and the next key may be in the same read.
    if (session.panel?.listeners.size === 0) draw();
    routeKey(session, event);
    changed();
  }

  const terminal: Terminal = new Terminal(press);
  const display = new Display(terminal, (error) => end({ kind: "fault", error }));
  const session: Session = new Session(options, {
    changed,
    repaint,
    lend,
    press,
    reconnect: (): void => endWait?.(),
    exit: (): void => end({ kind: "left" }),
    ring: (): void => terminal.ring(),
    suspend: (): void => suspend(terminal),
    toggleMouse(): boolean {
      terminal.toggleMouse();
      return terminal.hasMouse;
    },
  });

  const stopWatching = watchEndings(terminal, end, repaint);
  const stopWarnings = options.catchWarnings((text) => session.notices.add("warning", text));
  terminal.take();
  changed();
  void feed(options.source, stopping.signal, {
    hear: (news): void => session.hear(news),
    waiting(end): void {
      endWait = end;
    },
    open(page): void {
      session.chat.open(page);
      changed();
    },
  });

  const ending = await ended;
  // An attached session hears the same signals, and has modes of its own to undo.
  if (ending.kind === "signal")
    await Promise.race([lent?.catch(() => {}), new Promise((done) => setTimeout(done, 2000))]);
  session.watch(undefined);
  display.close();
  process.stdout.write(leftovers(session));
  stopWarnings();
  stopWatching();
  if (ending.kind === "signal") dieBy(ending.signal);
  if (ending.kind === "fault") throw ending.error;
}
