// `.nbs/relay/outbox/<id>.json` holds a submitted task until it has ended, so that it can be queued again.
import {
  ensureStateFolders,
  listFolder,
  type RecordFormat,
  readRecord,
  removeFile,
  risingMicroseconds,
  statePath,
  writeRecord,
} from "@nbs/core";
import { isWorkerName, type SubmittedId } from "nbs-workers";
import { TASK_ID, type Task } from "./task.ts";

export interface OutboxEntry extends SubmittedId, Task {
  /** Unix microseconds. */
  submitted: number;
}

const isTextOrAbsent = (value: unknown): value is string | undefined =>
  value === undefined || typeof value === "string";

const ENTRY: RecordFormat<OutboxEntry> = {
  version: 1,
  parse({ root, name, id, submitted, description, role, runtime }): OutboxEntry | undefined {
    if (typeof root !== "string" || typeof name !== "string" || !isWorkerName(name)) return undefined;
    if (typeof id !== "string" || !TASK_ID.test(id) || typeof submitted !== "number") return undefined;
    if (typeof description !== "string" || !isTextOrAbsent(role) || !isTextOrAbsent(runtime)) return undefined;
    return { root, name, id, submitted, description, role, runtime };
  },
};

export const outboxFolder = (root: string): string => statePath(root, "relay", "outbox");
const entryPath = (root: string, id: string): string => statePath(root, "relay", "outbox", `${id}.json`);

export function addToOutbox(submitted: SubmittedId, task: Task): void {
  ensureStateFolders(submitted.root, "relay/outbox");
  writeRecord(entryPath(submitted.root, submitted.id), ENTRY, {
    ...submitted,
    submitted: risingMicroseconds(),
    ...task,
  });
}

export function outboxIds(root: string): string[] {
  return listFolder(outboxFolder(root)).flatMap((file) => /^([0-9a-f]{32})\.json$/.exec(file)?.[1] ?? []);
}

export function readOutboxEntry(root: string, id: string): OutboxEntry | undefined {
  const entry = readRecord(entryPath(root, id), ENTRY);
  return entry && { ...entry, id };
}

export const removeFromOutbox = (root: string, id: string): boolean => removeFile(entryPath(root, id));
