// The last resort for waking an idle agent. Only one fixed line is ever typed, into an empty input box; the hook
// for that prompt adds the messages. Enter is pressed once for a paste, and only while the box holds exactly that line.
import { setTimeout as pause } from "node:timers/promises";
import { waitFor } from "@nbs/core";
import { agentPath } from "../agent-id.ts";
import { RECHECK_MS, untilWakeIsDue, wakeTime } from "../delivery/due.ts";
import { countMiss } from "../delivery/receipts.ts";
import { hasWakerWaiting } from "../hook/waker.ts";
import type { AgentRun } from "../run.ts";
import { type Hooks, type View, WAKE_LINE } from "../runtimes/runtime.ts";
import { readRunState, withRun } from "../state.ts";
import type { AgentTerminal } from "../terminal.ts";

const PASTE = `\x1b[200~${WAKE_LINE}\x1b[201~`;
const BACKSPACE = "\x7f";
/** White space that the box may hold beside the line. A backspace too many does nothing. */
const STRAY_LINE_ENDS = 3;
/** How much longer each fresh start waits before Enter. */
const SLOWNESS = [1, 4, 16];
const WAKER_GRACE_MS = 10_000;
const ECHO_MS = 10_000;
export const TURN_START_MS: number = 30_000;
const BETWEEN_LOOKS_MS = 100;

const holds = (view: View, draft: string): boolean =>
  view.kind === "input" && view.draft.replace(/\s+/g, " ").trim() === draft;

async function untilBoxHolds(terminal: AgentTerminal, draft: string): Promise<boolean> {
  const check = async (): Promise<true | undefined> => holds(await terminal.view(), draft) || undefined;
  return (await waitFor(check, { paths: [terminal.logPath], timeoutMs: ECHO_MS })) ?? false;
}

/** Says whether the CLI took Enter for a line end, as a busy one does that thinks the paste is still going on. */
async function pressEnter(terminal: AgentTerminal): Promise<boolean> {
  const before = await terminal.view();
  if (!holds(before, WAKE_LINE)) return false;
  await terminal.press("\r");
  const changed = async (): Promise<View | undefined> => {
    const view = await terminal.view();
    return JSON.stringify(view) === JSON.stringify(before) ? undefined : view;
  };
  const after = await waitFor(changed, { paths: [terminal.logPath], timeoutMs: ECHO_MS });
  return after !== undefined && holds(after, WAKE_LINE);
}

/** Says whether it typed anything. */
export async function typeWake(terminal: AgentTerminal, isDue: () => Promise<boolean>): Promise<boolean> {
  for (const slowness of SLOWNESS) {
    // An interrupt can put the line back into the box, too.
    if (holds(await terminal.view(), WAKE_LINE)) {
      await terminal.press(BACKSPACE.repeat(WAKE_LINE.length + STRAY_LINE_ENDS));
      if (!(await untilBoxHolds(terminal, ""))) return true;
    }
    if (!(await isDue()) || !holds(await terminal.view(), "")) return false;
    await terminal.press(PASTE);
    if (!(await untilBoxHolds(terminal, WAKE_LINE))) return true;
    await pause(terminal.keys.enterDelayMs * slowness);
    if (!(await pressEnter(terminal))) return true;
  }
  return true;
}

export async function typeWakes(run: AgentRun, hooks: Hooks, terminal: AgentTerminal): Promise<void> {
  const isDue = async (): Promise<boolean> => (await wakeTime(run)) <= Date.now();
  while (await untilWakeIsDue(run)) {
    const since = readRunState(run)?.since;
    const hasMovedOn = (): true | undefined => readRunState(run)?.since !== since || undefined;
    const untilMovedOn = (timeoutMs: number): Promise<true | undefined> =>
      waitFor(hasMovedOn, { paths: [agentPath(run)], timeoutMs });
    if (hooks.hasWaker && ((await untilMovedOn(WAKER_GRACE_MS)) || hasWakerWaiting(run))) continue;

    if (await terminal.withKeyboard(() => typeWake(terminal, isDue))) {
      if (!(await untilMovedOn(TURN_START_MS))) await withRun(run, () => countMiss(run));
      continue;
    }
    const isFree = async (): Promise<true | undefined> => {
      await pause(BETWEEN_LOOKS_MS);
      const view = await terminal.view();
      return hasMovedOn() || holds(view, "") || holds(view, WAKE_LINE) || undefined;
    };
    await waitFor(isFree, { paths: [agentPath(run), terminal.logPath], recheckMs: RECHECK_MS });
  }
}
