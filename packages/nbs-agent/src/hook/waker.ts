// The waker is a hook that a CLI runs in the background. Its end starts a turn. An agent has at most one.
import { acquireLock, isLocked } from "@nbs/core";
import { type AgentId, agentPath } from "../agent-id.ts";
import { untilWakeIsDue } from "../delivery/due.ts";
import { handOver } from "../delivery/hand-over.ts";
import type { AgentRun } from "../run.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import { enterState, readRunState, type StateRecord, withRun } from "../state.ts";

/** Long enough to outlast someone who only asks whether the lock is held. */
const LOCK_PATIENCE_MS = 50;

const lockPath = (agent: AgentId): string => agentPath(agent, "waker.lock");

export const hasWakerWaiting = (agent: AgentId): boolean => isLocked(lockPath(agent));

/** Waits until the agent is idle and messages are due, and gives their text; or nothing, if it is not needed. */
export async function runWaker(run: AgentRun): Promise<string | undefined> {
  const { hooks } = runtimeOf(run.runtime);
  const parent = process.ppid;
  const isOver = (): boolean => !readRunState(run) || process.ppid !== parent;
  if (!hooks || isOver()) return undefined;
  const lock = await acquireLock(lockPath(run), { timeoutMs: LOCK_PATIENCE_MS }).catch(() => undefined);
  const wake = async (state: StateRecord): Promise<string | undefined> => {
    const text = state.state === "idle" ? await handOver(run, hooks, state, true) : undefined;
    if (text !== undefined) enterState(run, state, "working");
    return text;
  };
  while (lock && (await untilWakeIsDue(run, isOver))) {
    const text = await withRun(run, wake);
    if (text !== undefined) return text;
  }
  return undefined;
}
