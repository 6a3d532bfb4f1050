// `.nbs/relay/running/<id>.json` ties a task to the worker that this node started for it. It is written before the
// worker exists and removed after its dismissal, so a relay that starts again finds every such worker.
import { utimesSync } from "node:fs";
import {
  ensureStateFolders,
  listFolder,
  type RecordFormat,
  readRecord,
  removeFile,
  statePath,
  unlessMissing,
  waitFor,
  writeRecord,
} from "@nbs/core";
import { isWorkerName } from "nbs-workers";
import type { Link, Member } from "../link.ts";
import { isTaskAddress, type TaskAddress } from "./task.ts";

interface RunRecord {
  root: string;
  team: string;
  task: TaskAddress;
  worker: string;
  /** The task's place in the stream, and the subject on which its last delivery here is acknowledged. */
  sequence: number;
  reply: string;
  cancelled: boolean;
}

export interface Run extends RunRecord {
  isStarting?: boolean;
  /** By this process. A worker that it only finds dead went down with the node. */
  wasSeenAlive?: boolean;
}

const RUN: RecordFormat<RunRecord> = {
  version: 1,
  parse({ root, team, task, worker, sequence, reply, cancelled }): RunRecord | undefined {
    if (typeof root !== "string" || typeof team !== "string" || !isTaskAddress(task)) return undefined;
    if (typeof worker !== "string" || !isWorkerName(worker)) return undefined;
    if (typeof sequence !== "number" || typeof reply !== "string" || !/^\$JS\.ACK\.\S+$/.test(reply)) return undefined;
    return { root, team, task, worker, sequence, reply, cancelled: cancelled === true };
  },
};

const FOLDER = "relay/running";

/** The tasks that this node has taken. Only the relay writes them, so they are read once. */
export class Runs {
  readonly folder: string;
  private readonly byId: Map<string, Run> = new Map();

  constructor({ root, team }: Member) {
    ensureStateFolders(root, FOLDER);
    this.folder = statePath(root, FOLDER);
    for (const file of listFolder(this.folder).filter((name) => /^[0-9a-f]{32}\.json$/.test(name))) {
      const run = readRecord(`${this.folder}/${file}`, RUN);
      if (run?.root === root && run.team === team) this.byId.set(run.task.id, run);
    }
  }

  all(): Run[] {
    return [...this.byId.values()];
  }

  find({ id }: TaskAddress): Run | undefined {
    return this.byId.get(id);
  }

  save(run: Run): void {
    const { isStarting: _starting, wasSeenAlive: _seen, ...record } = run;
    ensureStateFolders(run.root, FOLDER);
    writeRecord(`${this.folder}/${run.task.id}.json`, RUN, record);
    this.byId.set(run.task.id, run);
  }

  remove({ id }: TaskAddress): void {
    removeFile(`${this.folder}/${id}.json`);
    this.byId.delete(id);
  }

  /** Makes those who watch the folder look again. */
  wake(): void {
    const now = new Date();
    unlessMissing(() => utimesSync(this.folder, now, now));
  }

  /** Waits until there is a run, and is false if the link ends first. */
  async untilAny({ signal }: Link): Promise<boolean> {
    const options = { paths: [this.folder], signal, recheckMs: 10_000 };
    return (await waitFor(() => this.byId.size > 0 || undefined, options)) ?? false;
  }
}
