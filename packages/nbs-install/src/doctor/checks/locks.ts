import { join } from "node:path";
import { explain, isProject, NbsError, statePath, tryLock } from "@nbs/core";
import { sessionsFolder } from "nbs-ts";
import type { Place } from "../../payload.ts";
import { count, type Examination, type Fault, fromMessage } from "../check.ts";
import { nearestFolder } from "../files.ts";
import { inScratchFolder } from "../scratch.ts";

/** NBS's locks also exclude a second one that the same process takes. */
function tryLocking(folder: string): void {
  const path = join(folder, "trial.lock");
  const first = tryLock(path);
  const second = tryLock(path);
  first?.release();
  second?.release();
  const third = tryLock(path);
  third?.release();
  if (second) throw new NbsError("two holders got the same lock.");
  if (!first || !third) throw new NbsError("a free lock could not be taken.");
}

async function faultsIn(folder: string): Promise<Fault[]> {
  try {
    await inScratchFolder(folder, tryLocking);
    return [];
  } catch (error) {
    const remedy = "Use a local disk, or a network file system that is mounted with locking.";
    return [fromMessage("problem", `A trial lock in ${folder} failed: ${explain(error)}`, remedy)];
  }
}

export async function checkLocks({ root }: Place): Promise<Examination> {
  const folders = [...(isProject(root) ? [statePath(root)] : []), nearestFolder(sessionsFolder())];
  const faults = await Promise.all(folders.map(faultsIn));
  return { summary: `Tried in ${count(folders.length, "folder")}`, faults: faults.flat() };
}
