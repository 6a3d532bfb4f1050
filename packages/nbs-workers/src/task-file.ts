import { readFileSync, statSync } from "node:fs";
import { decodeText, encodeText, localTime, readableText, unlessMissing, writeFileAtomic } from "@nbs/core";
import { readField, setField } from "./task-text.ts";
import { taskPath, type WorkerId, workerNotFound } from "./worker-id.ts";

export const taskTime = (): string => localTime("YYYY-MM-DD hh:mm:ss");

function readTaskBytes(worker: WorkerId, whenMissing?: string): Buffer {
  const bytes = unlessMissing(() => readFileSync(taskPath(worker)));
  if (!bytes) throw workerNotFound(worker, whenMissing);
  return bytes;
}

export function readTask(worker: WorkerId, whenMissing?: string): string {
  return readableText(readTaskBytes(worker, whenMissing));
}

/** Rewrites the task file in the encoding and mode that it has. Hold the worker's lock. */
export function editTask(worker: WorkerId, edit: (text: string) => string): void {
  const task = decodeText(readTaskBytes(worker));
  const text = edit(task.text);
  if (text === task.text) return;
  // A link is replaced, not followed: one that came with a clone could lead to any file of the user's.
  const path = taskPath(worker);
  writeFileAtomic(path, encodeText({ ...task, text }), { mode: statSync(path).mode & 0o777 });
}

/** Sets State, and fills Completed if it is empty. */
export function markEnded(name: string, text: string, state: string): string {
  const marked = setField(name, text, "State", state);
  return readField(name, marked, "Completed") === "" ? setField(name, marked, "Completed", taskTime()) : marked;
}
