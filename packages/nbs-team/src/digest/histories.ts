// What the agents' histories say of a period.
import type { HistoryEntry } from "nbs-agent";

export interface LifeEvent {
  time: Date;
  handle: string;
  event: "died" | "stopped" | "quit" | "restarted" | "started-fresh";
  reason: string | undefined;
}

export interface ApprovalEvent {
  /** When it got this outcome. */
  time: Date;
  handle: string;
  id: string;
  outcome: string;
  tool: string;
  subject: string;
  reason: string | undefined;
}

const FRESH_START = "Started fresh: ";

/** It is no news that a worker's session ends. */
export function lifeEvents(handle: string, history: readonly HistoryEntry[], isWorker: boolean): LifeEvent[] {
  const events: LifeEvent[] = [];
  let isDead = false;
  for (const entry of history) {
    const add = (event: LifeEvent["event"], reason?: string): number =>
      events.push({ time: new Date(entry.time), handle, event, reason });
    if (entry.type === "notice" && entry.text?.startsWith(FRESH_START))
      add("started-fresh", entry.text.slice(FRESH_START.length));
    if (entry.type !== "state") continue;
    if (entry.ending === "died") add("died", entry.reason);
    else if (entry.state === "dead" && !isWorker) add(entry.ending === "quit" ? "quit" : "stopped");
    else if (entry.state !== "dead" && isDead) add("restarted");
    isDead = entry.state === "dead";
  }
  return events;
}

/** Each request once, with its latest outcome. */
export function approvalEvents(handle: string, history: readonly HistoryEntry[]): ApprovalEvent[] {
  const latest = new Map<string, ApprovalEvent>();
  for (const entry of history) {
    if (entry.type !== "approval") continue;
    const { time, approval: id, outcome, tool, subject, reason } = entry;
    latest.set(id, { time: new Date(time), handle, id, outcome, tool, subject, reason });
  }
  return [...latest.values()];
}
