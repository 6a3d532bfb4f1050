import { basename, dirname, join } from "node:path";
import { enclosingProject, explain, findRoot, isFolder, statePath, warn } from "@nbs/core";
import { type NewEvent, newEventName, publishNotices, publishOnce, readBusConfig } from "nbs-bus";
import type { Checkpoint } from "./ledger.ts";

/** The source of both events. */
export const SCRIBE_SOURCE: string = "scribe";
export const DECISION_LOGGED: string = "decision-logged";
export const PYTHIA_CHECKPOINT: string = "pythia-checkpoint";

const CHECKPOINT: NewEvent = { source: SCRIBE_SOURCE, type: PYTHIA_CHECKPOINT, priority: "high" };

export interface Bus {
  /** None if it cannot be used just now. Checkpoints then stay owed. */
  dir?: string;
  /** Decisions between two checkpoints. */
  interval: number;
}

function defaultBus(log: string): string {
  const above = dirname(dirname(log));
  if (basename(above) === ".nbs") return join(above, "events");
  return statePath(enclosingProject(dirname(log)) ?? findRoot(), "events");
}

/** Never throws: trouble with the bus must not cost a decision. */
export function openBus(log: string, named: string | undefined): Bus {
  try {
    const dir = named ?? defaultBus(log);
    if (named === undefined || isFolder(dir)) return { dir, interval: readBusConfig(dir).pythiaInterval };
    warn(`bus publish failed: events directory not found: ${dir}. Check --bus-dir.`);
  } catch (error) {
    warn(`bus publish failed: ${explain(error)}`);
  }
  return { interval: Number.POSITIVE_INFINITY };
}

export function newCheckpoint(log: string, id: string, decisions: number): Checkpoint {
  const payload = `${id} makes ${decisions} ${decisions === 1 ? "decision" : "decisions"} to assess in ${log}`;
  return { name: newEventName(CHECKPOINT), payload };
}

/** Publishes a decision's notice and the checkpoints. Gives those that are still owed. */
export function announce({ dir }: Bus, notice: string, owed: readonly Checkpoint[]): Checkpoint[] {
  if (dir === undefined) return [...owed];
  publishNotices(dir, [{ source: SCRIBE_SOURCE, type: DECISION_LOGGED, priority: "normal", payload: notice }]);
  return owed.filter(({ name, payload }) => !publishOnce(dir, name, { ...CHECKPOINT, payload }));
}
