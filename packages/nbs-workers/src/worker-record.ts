// What NBS knows of a worker beside its task file, which is not NBS's alone to write.
import {
  ensureStateFolders,
  isProcessIdentity,
  isRecord,
  type ProcessIdentity,
  type RecordFormat,
  readRecord,
  statePath,
  withLock,
  writeRecord,
} from "@nbs/core";
import { parseRemoteTask, type RemoteTask } from "./remote/record.ts";
import type { WorkerId } from "./worker-id.ts";

/** An event about the worker's end. Its name is stored before it is published, so that it appears exactly once. */
export interface Notice {
  outcome: string;
  name: string;
  published: boolean;
  /** The spawner's chat message, until it has been sent. */
  message?: string;
}

export interface WorkerRecord {
  /** Absent for a task file that `spawn` did not write. */
  session?: string;
  runtime?: string;
  /** The handle to tell how it ended. */
  spawner?: string;
  /** Whoever spawned it dismisses it when it has ended. */
  one_shot?: boolean;
  /** Set for a task that was submitted to the work queue. It has no session here. */
  remote?: RemoteTask;
  /** The submitted task that it runs, as `<name> of <node>`. That task has the events, so this worker has none. */
  serves?: string;
  /** When it finished, was seen to die or was dismissed. */
  ended_at?: string;
  /** The process that is giving it a new session. */
  continuing?: ProcessIdentity;
  /** How many characters Log held when the spawner was last told. */
  quoted?: number;
  /** The last outcome that was announced: a final State, `died`, or `running` if there is none. */
  outcome: string;
  /** Whether the end of the session has been written into the task file or the log. */
  closed: boolean;
  notices: Notice[];
}

function isNotice(value: unknown): value is Notice {
  return (
    isRecord(value) &&
    [typeof value.outcome, typeof value.name, typeof value.published].join() === "string,string,boolean" &&
    (value.message === undefined || typeof value.message === "string")
  );
}

const WORKER: RecordFormat<WorkerRecord> = {
  version: 1,
  parse({
    session,
    runtime,
    spawner,
    one_shot,
    remote,
    serves,
    ended_at,
    continuing,
    quoted,
    outcome,
    closed,
    notices,
  }): WorkerRecord | undefined {
    if (typeof outcome !== "string" || !Array.isArray(notices) || !notices.every(isNotice)) return undefined;
    return {
      session: typeof session === "string" && /^[0-9a-f]{8}$/.test(session) ? session : undefined,
      runtime: typeof runtime === "string" ? runtime : undefined,
      spawner: typeof spawner === "string" ? spawner : undefined,
      one_shot: one_shot === true || undefined,
      remote: parseRemoteTask(remote),
      serves: typeof serves === "string" ? serves : undefined,
      ended_at: typeof ended_at === "string" && !Number.isNaN(Date.parse(ended_at)) ? ended_at : undefined,
      continuing: isProcessIdentity(continuing) ? continuing : undefined,
      quoted: typeof quoted === "number" ? quoted : undefined,
      outcome,
      closed: closed === true,
      notices,
    };
  },
};

export const RECORDS_FOLDER: string = "worker-state";

export function recordPath({ root, name }: WorkerId, extension: "json" | "lock" = "json"): string {
  return statePath(root, RECORDS_FOLDER, `${name}.${extension}`);
}

export function newRecord(): WorkerRecord {
  return { outcome: "running", closed: false, notices: [] };
}

export function readWorkerRecord(worker: WorkerId): WorkerRecord {
  return readRecord(recordPath(worker), WORKER) ?? newRecord();
}

export function writeWorkerRecord(worker: WorkerId, record: WorkerRecord): void {
  writeRecord(recordPath(worker), WORKER, record);
}

/** Every change to a worker's files is made under this lock. */
export function withWorkerLock<T>(worker: WorkerId, work: () => T | Promise<T>): Promise<T> {
  ensureStateFolders(worker.root, RECORDS_FOLDER);
  return withLock(recordPath(worker, "lock"), work);
}
