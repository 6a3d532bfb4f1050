// What a node tells the submitter about the worker that it started for a task.
import { pathExists } from "@nbs/core";
import { runtimeHears } from "nbs-agent";
import { hindrance } from "../hindrance.ts";
import { readDeathSummary } from "../session-log.ts";
import { settle } from "../settle.ts";
import { isFinalState, type Snapshot } from "../snapshot.ts";
import { readTask } from "../task-file.ts";
import { readReport } from "../task-text.ts";
import { taskPath, type WorkerId } from "../worker-id.ts";

export const RUN_OUTCOMES = ["completed", "failed", "escalated", "died", "dismissed"] as const;
export type RunOutcome = (typeof RUN_OUTCOMES)[number];

export type RunProgress = { outcome: undefined; hindrance: string | undefined } | { outcome: RunOutcome; log: string };

/** A worker that has set its State may still add to its Log, until its command or its turn ends. */
function isBusy({ isOver, record, agent }: Snapshot): boolean {
  return !isOver && (record.runtime === "shell" || (runtimeHears(record.runtime) && agent?.state === "working"));
}

function outcomeOf(snapshot: Snapshot): RunOutcome | undefined {
  const { state, isOver, record } = snapshot;
  // Dismissing a worker does not undo how it had ended.
  if (state === "dismissed") return RUN_OUTCOMES.find((outcome) => outcome === record.outcome) ?? state;
  if (isFinalState(state)) return isBusy(snapshot) ? undefined : state;
  return isOver ? "died" : undefined;
}

/** Gives nothing if the task file is missing. */
export async function runProgress(worker: WorkerId): Promise<RunProgress | undefined> {
  if (!pathExists(taskPath(worker))) return undefined;
  const snapshot = await settle(worker);
  const outcome = outcomeOf(snapshot);
  if (!outcome) return { outcome, hindrance: hindrance(worker, snapshot) };
  const parts = [readReport(worker.name, readTask(worker)), outcome === "died" && readDeathSummary(worker)];
  return { outcome, log: parts.filter(Boolean).join("\n\n") };
}
