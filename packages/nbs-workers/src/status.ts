import { statSync } from "node:fs";
import { explain, NewerFormatError, NotFoundError, warn } from "@nbs/core";
import type { AgentStatus } from "nbs-agent";
import { remoteHindrance } from "./hindrance.ts";
import type { RemotePlace } from "./remote/place.ts";
import { readDeathSummary } from "./session-log.ts";
import { settle } from "./settle.ts";
import { hasDied, type Snapshot, takeSnapshot } from "./snapshot.ts";
import { checkWorkerName, listWorkerNames, logPath, taskPath, type WorkerId } from "./worker-id.ts";

export interface WorkerStatus {
  name: string;
  /** The State field of the task file. */
  state: string;
  /** State and session together, in words. */
  status: string;
  alive: boolean;
  died: boolean;
  /** The handle of its terminal session, until that is removed. */
  session: string | undefined;
  /** What its agent is waiting for a human to answer. */
  blocked: string | undefined;
  /** Its agent has ended its turn without reporting. */
  idle: boolean;
  /** While its session is alive. */
  agent: AgentStatus | undefined;
  /** When its State last changed or, while it runs, its agent's state did. Absent if nothing saw that. */
  since: Date | undefined;
  /** Whether it was spawned with `oneShot`. */
  oneShot: boolean;
  /** For a task that was submitted to the work queue: where it is, and why it does not get on. */
  remote?: RemotePlace & { hindrance: string | undefined };
  /** The submitted task that it runs, as `<name> of <node>`. */
  serves?: string;
  deathSummary: string | undefined;
  taskFile: string;
  logFile: string;
  logBytes: number | undefined;
}

function inWords(snapshot: Snapshot): string {
  if (hasDied(snapshot)) return "died (session exited unexpectedly)";
  if (snapshot.place?.node) return `${snapshot.state} (on node ${snapshot.place.node} as ${snapshot.place.worker})`;
  return snapshot.session?.alive && snapshot.state === "completed" ? "completed (session still open)" : snapshot.state;
}

function sinceWhen(worker: WorkerId, { state, agent, record }: Snapshot): Date | undefined {
  if (record.ended_at !== undefined) return new Date(record.ended_at);
  return state === "running" && !record.remote
    ? agent?.since
    : statSync(taskPath(worker), { throwIfNoEntry: false })?.mtime;
}

/** A project that cannot be written to can still be looked at. */
async function settleIfPossible(worker: WorkerId): Promise<Snapshot> {
  try {
    return await settle(worker);
  } catch (error) {
    if (error instanceof NotFoundError || error instanceof NewerFormatError) throw error;
    const snapshot = takeSnapshot(worker);
    warn(explain(error));
    return snapshot;
  }
}

async function inspect(worker: WorkerId): Promise<WorkerStatus> {
  const snapshot = await settleIfPossible(worker);
  const { session, state, agent, record, place } = snapshot;
  const died = hasDied(snapshot);
  return {
    name: worker.name,
    state,
    status: inWords(snapshot),
    alive: session?.alive ?? false,
    died,
    session: session?.handle,
    blocked: agent?.reason,
    idle: state === "running" && agent?.state === "idle",
    agent,
    since: sinceWhen(worker, snapshot),
    oneShot: record.one_shot === true,
    remote: place && { ...place, hindrance: remoteHindrance(worker, snapshot) },
    serves: record.serves,
    deathSummary: died ? readDeathSummary(worker) : undefined,
    taskFile: taskPath(worker),
    logFile: logPath(worker),
    logBytes: statSync(logPath(worker), { throwIfNoEntry: false })?.size,
  };
}

export function workerStatus(worker: WorkerId): Promise<WorkerStatus> {
  checkWorkerName(worker.name);
  return inspect(worker);
}

/** Every worker of a project, by name. One that cannot be read is skipped with a warning. */
export async function listWorkers(root: string): Promise<WorkerStatus[]> {
  const workers: WorkerStatus[] = [];
  for (const name of listWorkerNames(root)) {
    try {
      workers.push(await inspect({ root, name }));
    } catch (error) {
      warn(`skipping worker ${name}: ${explain(error)}`);
    }
  }
  return workers;
}
