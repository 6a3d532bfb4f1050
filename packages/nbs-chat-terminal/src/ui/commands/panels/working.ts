import type { Action, TeamSource } from "../../../source.ts";
import { withSlashes } from "../../advice.ts";
import { chordOf } from "../../input/chord.ts";
import type { KeyEvent } from "../../input/keys.ts";
import { fit } from "../../text.ts";
import type { Theme } from "../../theme.ts";
import type { CommandContext } from "../command.ts";
import { pager } from "./pager.ts";
import { type Flow, isTyping, LEAVING, type Picture, type Room, type Step } from "./step.ts";

interface Report {
  title: string;
  text: string;
}

const lastReports = new WeakMap<TeamSource, Report>();

const atWork = new Set<{ title: string }>();

/** The titles of the commands that have yet to report. */
export function stillWorking(): string[] {
  return Array.from(atWork, ({ title }) => title);
}

export function lastReport(source: TeamSource): Report | undefined {
  return lastReports.get(source);
}

/**
 * Waits for a report, and shows a long one in a pager. Esc or typing leaves the work to go on, and the report then
 * comes as a notice. `onFailure` gives the step in which the user can try again.
 */
export function working(
  context: CommandContext,
  title: string,
  work: () => Promise<string>,
  onFailure?: (problem: string) => Step,
): Step {
  const early: KeyEvent[] = [];
  const job = { title };
  let left = false;
  let width = 78;

  function deliver(report: string, failed: boolean, flow: Flow): void {
    atWork.delete(job);
    const text = (failed ? withSlashes(report) : report).trimEnd() || "Nothing to show.";
    const short = fit(text, width) === text;
    lastReports.set(context.source, { title, text });
    if (left) {
      context.notify(short ? text : `${title}: ${failed ? "failed" : "done"}. /last shows the report.`, failed);
    } else if (failed && onFailure) {
      flow.show(onFailure(text));
    } else if (short) {
      flow.finish();
      context.notify(text, failed);
    } else {
      const next = pager(failed ? `${title}: failed` : title, text);
      flow.show(next);
      for (const event of early) next.press(event, flow);
    }
  }

  return {
    start(flow: Flow): void {
      atWork.add(job);
      work().then(
        (report) => deliver(report, false, flow),
        (error: unknown) => deliver(error instanceof Error ? error.message : String(error), true, flow),
      );
    },
    press(event: KeyEvent, flow: Flow): void {
      const chord = chordOf(event);
      left = LEAVING.includes(chord) || isTyping(event);
      if (left) flow.finish(`${title}: still working…`, isTyping(event) ? event : undefined);
      else if (chord !== "return") early.push(event);
    },
    draw(room: Room, theme: Theme): Picture {
      width = room.columns - 2;
      return { title, rows: [[{ text: "working…", style: theme.text }]], footer: "Esc go back while it works" };
    },
  };
}

export function acting(context: CommandContext, title: string, action: Action): Step {
  return working(context, title, () => context.source.act(action));
}
