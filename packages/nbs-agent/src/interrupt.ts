// Escape is pressed only on a screen that shows a running turn or a request for permission: elsewhere it opens
// menus, or quits the CLI.
import { setTimeout as pause } from "node:timers/promises";
import { NbsError, waitFor } from "@nbs/core";
import { type AgentId, agentPath } from "./agent-id.ts";
import { appendHistory } from "./history.ts";
import type { AgentRun } from "./run.ts";
import { runtimeOf } from "./runtimes/registry.ts";
import { readRunState, withRun } from "./state.ts";
import { requireLiveRun } from "./status.ts";
import { AgentTerminal } from "./terminal.ts";

export type Interruption = "interrupted" | "was-idle";

const BETWEEN_KEYS_MS = 200;
const EFFECT_MS = 5000;
const PATIENCE_MS = 60_000;

/** Ends the turn that runs, for as long as that `isWanted`. Gives `undefined` if it could not. */
export async function interruptRun(
  run: AgentRun,
  terminal: AgentTerminal,
  isWanted: () => boolean = (): boolean => true,
): Promise<Interruption | undefined> {
  const turnsBefore = readRunState(run)?.rests;
  const isOver = (): boolean => {
    const state = readRunState(run);
    return !state || state.state === "idle" || state.rests !== turnsBefore || !isWanted();
  };
  let outcome: Interruption = "was-idle";
  const attempt = async (): Promise<boolean> => {
    const view = await terminal.view();
    if (isOver() || !(view.kind === "busy" || (view.kind === "dialog" && view.isPermission))) return false;
    for (const key of terminal.keys.interrupt) {
      await terminal.press(key);
      await pause(BETWEEN_KEYS_MS);
    }
    if (outcome === "was-idle") await withRun(run, () => appendHistory(run, { type: "notice", text: "Interrupted" }));
    outcome = "interrupted";
    return true;
  };
  const isDone = async (): Promise<true | undefined> => {
    if (isOver()) return true;
    const hasPressed = await terminal.withKeyboard(attempt);
    return waitFor(() => isOver() || undefined, {
      paths: [agentPath(run)],
      timeoutMs: hasPressed ? EFFECT_MS : BETWEEN_KEYS_MS,
    });
  };
  const paths = [agentPath(run), terminal.logPath];
  return (await waitFor(isDone, { paths, timeoutMs: PATIENCE_MS })) && outcome;
}

/** Ends the agent's turn, and returns once that is over. */
export async function interruptAgent(agent: AgentId): Promise<Interruption> {
  const run = requireLiveRun(agent);
  const { keys } = runtimeOf(run.runtime);
  const attach = `nbs-agent attach ${agent.handle}`;
  if (!keys) throw new NbsError(`the ${run.runtime} runtime has no turns to interrupt. Use its terminal: ${attach}`);
  const terminal = new AgentTerminal(run, keys);
  const view = await terminal.view();
  if (view.kind === "dialog" && !view.isPermission && readRunState(run)?.state === "blocked") {
    throw new NbsError(`'${agent.handle}' is blocked: ${view.reason}. Answer it with: ${attach}`);
  }
  const outcome = await interruptRun(run, terminal);
  if (!outcome) throw new NbsError(`'${agent.handle}' did not stop its turn. Look at it with: ${attach}`);
  return outcome;
}
