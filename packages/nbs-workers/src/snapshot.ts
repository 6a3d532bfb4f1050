import { isRunning } from "@nbs/core";
import { type AgentStatus, agentStatus } from "nbs-agent";
import { listSessions, readSession, type SessionInfo } from "nbs-ts";
import { readTask } from "./task-file.ts";
import { readState } from "./task-text.ts";
import { type WorkerId, workerSessionName } from "./worker-id.ts";
import { readWorkerRecord, type WorkerRecord } from "./worker-record.ts";

export const FINAL_STATES = ["completed", "failed", "escalated"] as const;
export type FinalState = (typeof FINAL_STATES)[number];

export interface Snapshot {
  record: WorkerRecord;
  session: SessionInfo | undefined;
  /** While its session is alive. */
  agent: AgentStatus | undefined;
  /** It has no live session, and is not about to get one. */
  isOver: boolean;
  state: string;
}

export function isContinuing({ continuing }: WorkerRecord): boolean {
  return continuing !== undefined && isRunning(continuing);
}

export function isFinalState(state: string): state is FinalState {
  return FINAL_STATES.some((final) => final === state);
}

/** A session of another project, as after copying a project's folder, is never this worker's. */
function findSession({ root, name }: WorkerId, record: WorkerRecord): SessionInfo | undefined {
  const candidates = record.session ? [readSession(record.session)] : listSessions(workerSessionName(name));
  const own = candidates.filter((session) => session && (session.root ?? root) === root);
  return own.find((session) => session?.alive) ?? own[0];
}

export function takeSnapshot(worker: WorkerId): Snapshot {
  const record = readWorkerRecord(worker);
  // The session is read first: a worker that finishes and exits in between must not look dead.
  const agent = record.closed ? undefined : agentStatus({ root: worker.root, handle: worker.name });
  const session =
    agent?.session && agent.session.handle === record.session ? agent.session : findSession(worker, record);
  return {
    record,
    session,
    isOver: !session?.alive && !isContinuing(record),
    agent: session?.alive ? agent : undefined,
    state: readState(worker.name, readTask(worker)),
  };
}

export function hasDied({ isOver, state }: Snapshot): boolean {
  return state === "running" && isOver;
}
