// A trial runs in a folder of its own on the file system in question, and leaves nothing there.
import { lstatSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { removeTree, risingMicroseconds } from "@nbs/core";

const SCRATCH_NAME = /^\.tmp-\d+-\d+\.nbs-doctor$/;
const STALE_MS = 3_600_000;

export async function inScratchFolder<T>(parent: string, work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = join(parent, `.tmp-${risingMicroseconds()}-${process.pid}.nbs-doctor`);
  try {
    mkdirSync(folder, 0o700);
  } catch (error) {
    throw Object.assign(error as Error, { path: parent });
  }
  try {
    return await work(folder);
  } finally {
    removeTree(folder);
  }
}

/** Whether a killed doctor left this over an hour ago. */
export function isStaleScratchFolder(parent: string, name: string): boolean {
  const stats = SCRATCH_NAME.test(name) ? lstatSync(join(parent, name), { throwIfNoEntry: false }) : undefined;
  return stats?.isDirectory() === true && Date.now() - stats.mtimeMs > STALE_MS;
}
