// A submitted task has a task file here, and its worker on whichever node takes it. That worker has a name of its own.
import { isRecord } from "@nbs/core";

/** One worker that a node started for the task. */
export interface RemoteRun {
  node: string;
  worker: string;
  /** Whether its node has said that it is over. */
  ended: boolean;
}

export interface RemoteTask {
  /** Random. Only a report that has it may change the task file. */
  id: string;
  /** Oldest first. */
  runs: RemoteRun[];
  /** Why it does not get on, as a node last said. */
  hindrance?: string;
}

function isRun(value: unknown): value is RemoteRun {
  return (
    isRecord(value) && [typeof value.node, typeof value.worker, typeof value.ended].join() === "string,string,boolean"
  );
}

export function parseRemoteTask(value: unknown): RemoteTask | undefined {
  if (!isRecord(value) || typeof value.id !== "string") return undefined;
  return {
    id: value.id,
    runs: Array.isArray(value.runs) ? value.runs.filter(isRun) : [],
    hindrance: typeof value.hindrance === "string" ? value.hindrance : undefined,
  };
}
