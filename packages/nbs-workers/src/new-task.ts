// What spawning a worker and submitting a task have in common.
import { checkSize, expandHome, findRoot, isFolder, leadingBytes, randomHex, UsageError } from "@nbs/core";
import { publishNotices } from "nbs-bus";
import { listSessions } from "nbs-ts";
import { busFolder } from "./settle.ts";
import { type WorkerId, workerSessionName } from "./worker-id.ts";

const PAYLOAD_BYTES = 4000;

export function checkDescription(command: "spawn" | "submit", description: string, skill: string = ""): void {
  if (description.trim() === "") {
    throw new UsageError(`${command} requires a task description. Say what the worker should do.`);
  }
  checkSize(skill + description, "task description");
  if ((skill + description).includes("\0"))
    throw new UsageError("The task description holds a NUL byte. Give plain text.");
}

/** The caller's handle. In another project it is someone else's, or nobody's. */
export function spawnerIn(root: string): string | undefined {
  const { NBS_HANDLE: handle = "", NBS_ROOT: named } = process.env;
  if (!/^[\w-]{1,63}$/.test(handle) || handle === "team" || (named && !isFolder(expandHome(named)))) return undefined;
  return findRoot() === root ? handle : undefined;
}

export function announce({ root, name }: WorkerId, description: string): void {
  const start = leadingBytes(description, PAYLOAD_BYTES);
  publishNotices(busFolder(root), [
    { source: name, type: "worker-spawned", priority: "normal", payload: `Task: ${start}` },
  ]);
}

/** Tries new names until `create` gives something, which it does not for a name that is taken. */
export async function withNewName<T>(
  { root, slug, task }: { root: string; slug: string; task: string },
  create: (worker: WorkerId) => Promise<T | undefined>,
): Promise<T> {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const worker: WorkerId = { root, name: `${slug}-${randomHex(4)}` };
    if (listSessions(workerSessionName(worker.name)).length > 0 || task.includes(worker.name)) continue;
    const created = await create(worker);
    if (created) return created;
  }
  throw new UsageError(`No free name is left for the slug '${slug}'. Use another slug.`);
}
