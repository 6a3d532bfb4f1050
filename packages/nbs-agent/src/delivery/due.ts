import { statePath, type WatchOptions, waitFor } from "@nbs/core";
import { type AgentId, agentPath } from "../agent-id.ts";
import { readLaunch } from "../launch-record.ts";
import type { AgentRun } from "../run.ts";
import { readRunState } from "../state.ts";
import { readQueue } from "./queue.ts";
import { inFlight } from "./record.ts";
import { PAUSE_FILE, schedule } from "./schedule.ts";

/** The net for file systems that give no events. */
export const RECHECK_MS: number = 10_000;
const NEVER = Number.POSITIVE_INFINITY;
const WATCHED = ["state.json", "delivery.json", "project.json", "chat", PAUSE_FILE];

/** All that can change an agent's queue, or when it is due. */
export function queueWatch(agent: AgentId): WatchOptions {
  return {
    paths: [agentPath(agent), statePath(agent.root), statePath(agent.root, "chat")],
    filter: (name: string): boolean => name.endsWith(".chat") || WATCHED.includes(name),
    recheckMs: RECHECK_MS,
  };
}

/** When the agent is to be woken, as things stand. */
export async function wakeTime(run: AgentRun): Promise<number> {
  if (readRunState(run)?.state !== "idle") return NEVER;
  const queue = await readQueue(run);
  if (queue.messages.length === 0 || inFlight(queue.delivery)) return NEVER;
  return schedule(run, queue, readLaunch(run)?.wake_limit ?? 0).dueAt;
}

/** Waits until the agent is idle and messages are due. Gives false if `isOver` comes first. */
export async function untilWakeIsDue(run: AgentRun, isOver: () => boolean = (): boolean => false): Promise<boolean> {
  let planned = NEVER;
  const news = async (): Promise<number | undefined> => {
    const time = await wakeTime(run);
    return time !== planned || time <= Date.now() || isOver() ? time : undefined;
  };
  for (;;) {
    const time = await waitFor(news, { ...queueWatch(run), timeoutMs: planned - Date.now() });
    if (isOver()) return false;
    if (time !== undefined && time <= Date.now()) return true;
    planned = time ?? planned;
  }
}
