import { isRunning } from "@nbs/core";
import { type AgentStatus, agentStatus } from "nbs-agent";
import { listSessions, readSession, type SessionInfo } from "nbs-ts";
import { type RemotePlace, readPlace } from "./remote/place.ts";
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
  /** For a task that was submitted to the work queue. */
  place?: RemotePlace;
}

export function isContinuing({ continuing }: WorkerRecord): boolean {
  return continuing !== undefined && isRunning(continuing);
}

export function isFinalState(state: string): state is FinalState {
  return FINAL_STATES.some((final) => final === state);
}

export const hasEnded = (state: string): boolean => isFinalState(state) || state === "dismissed";

function remoteSnapshot(worker: WorkerId, record: WorkerRecord): Snapshot {
  const text = readTask(worker);
  const state = readState(worker.name, text);
  const place = readPlace(worker.name, text);
  return { record, session: undefined, agent: undefined, isOver: hasEnded(state), state, place };
}

/** A session of another project, as after copying a project's folder, is never this worker's. */
function findSession({ root, name }: WorkerId, record: WorkerRecord): SessionInfo | undefined {
  const candidates = record.session ? [readSession(record.session)] : listSessions(workerSessionName(name));
  const own = candidates.filter((session) => session && (session.root ?? root) === root);
  return own.find((session) => session?.alive) ?? own[0];
}

export function takeSnapshot(worker: WorkerId): Snapshot {
  const record = readWorkerRecord(worker);
  if (record.remote) return remoteSnapshot(worker, record);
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
