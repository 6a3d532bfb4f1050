import { isTerminal, loadScreen, UsageError, withProgress } from "@nbs/core";
import type { ScreenOptions, TeamSource } from "../source.ts";
import type { Connection } from "./connection.ts";
import { loadTheme, saveTheme } from "./theme.ts";
import { holdWarnings } from "./warnings.ts";

interface Screen {
  runScreen(options: ScreenOptions): Promise<void>;
}

/** The same source, but each change that it has begun is in `pending` until it is over. */
function tracked(source: TeamSource, pending: Set<Promise<unknown>>): TeamSource {
  const track = <T>(work: Promise<T>): Promise<T> => {
    pending.add(work);
    return work.finally(() => pending.delete(work));
  };
  const changes: Pick<TeamSource, "send" | "answer" | "act"> = {
    send: (text, key) => track(source.send(text, key)),
    answer: (approval, answer) => track(source.answer(approval, answer)),
    // A restart goes on by itself, and a report is of no use once the screen has gone.
    act: (action) =>
      action.kind === "restart" || action.kind === "doctor" ? source.act(action) : track(source.act(action)),
  };
  return Object.assign(Object.create(source), changes);
}

/** Runs the screen until the user leaves. */
export async function showTeam({ source, check, settingsRoot, withoutTerminal }: Connection): Promise<void> {
  if (!isTerminal(0) || !isTerminal(1) || process.env.TERM === "dumb") {
    await check();
    throw new UsageError(`nbs-chat-terminal needs a terminal. ${withoutTerminal}`);
  }
  const { catchWarnings, release } = holdWarnings();
  const pending = new Set<Promise<unknown>>();
  try {
    // A chat that cannot be opened is an ordinary error, before the screen is taken.
    const [, { runScreen }] = await Promise.all([check(), loadScreen<Screen>("nbs-chat-terminal", "chat")]);
    await runScreen({
      source: tracked(source, pending),
      theme: loadTheme(settingsRoot),
      saveTheme: (theme) => saveTheme(settingsRoot, theme),
      catchWarnings,
    });
  } finally {
    release();
  }
  const outcomes = await withProgress("Finishing", () => Promise.allSettled(pending));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}
