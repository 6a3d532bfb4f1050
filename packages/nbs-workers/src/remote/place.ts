import { NbsError, pathExists } from "@nbs/core";
import { readTask } from "../task-file.ts";
import { readField, setField } from "../task-text.ts";
import { isWorkerName, taskPath, type WorkerId } from "../worker-id.ts";
import { readWorkerRecord } from "../worker-record.ts";

/** The node that has a submitted task, or gave its result, and its worker there. Neither is set while it is queued. */
export interface RemotePlace {
  node: string | undefined;
  worker: string | undefined;
}

export function readPlace(name: string, text: string): RemotePlace {
  const [, node, worker] = /^(\S+) as (\S+)$/.exec(readField(name, text, "Node")) ?? [];
  return { node, worker };
}

export function setPlace(name: string, text: string, { node, worker }: RemotePlace): string {
  return setField(name, text, "Node", worker ? `${node} as ${worker}` : "");
}

/** For a command that needs the worker's session, log or worktree. */
export function refuseRemote(worker: WorkerId): void {
  const { name } = worker;
  if (!isWorkerName(name) || !pathExists(taskPath(worker)) || !readWorkerRecord(worker).remote) return;
  const place = readPlace(name, readTask(worker));
  const where = place.node
    ? `Its worker is ${place.worker} on node ${place.node}: run this there, with that name`
    : "No node has it";
  throw new NbsError(
    `'${name}' was submitted to the work queue. ${where}. Here, use status, wait, results or dismiss.`,
  );
}
