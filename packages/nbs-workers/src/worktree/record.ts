// A worktree's record is written before its branch and folder, and removed after them. It is the proof that NBS made
// them. Until it says `ready` nobody has been given the folder, so what a killed process left there can be cleared.
import {
  ensureStateFolders,
  listFolder,
  NotFoundError,
  pathExists,
  type RecordFormat,
  readRecord,
  statePath,
  UsageError,
  withLock,
  writeRecord,
} from "@nbs/core";
import { refuseRemote } from "../remote/place.ts";

export interface WorktreeRecord {
  /** The commit that it began at. */
  base: string;
  /** The branch that it began on, or was last merged into. */
  home?: string;
  ready: boolean;
}

const WORKTREE: RecordFormat<WorktreeRecord> = {
  version: 1,
  parse({ base, home, ready }): WorktreeRecord | undefined {
    if (typeof base !== "string" || !/^[0-9a-f]{40,64}$/.test(base) || typeof ready !== "boolean") return undefined;
    return { base, home: typeof home === "string" && home.startsWith("refs/") ? home : undefined, ready };
  },
};

export const STATE_FOLDER: string = "worktree-state";

function isWorktreeName(name: string): boolean {
  return /^[\w-][\w.-]{0,199}$/.test(name) && !/\.\.|\.$|\.lock$/.test(name);
}

export function branchRef(name: string): string {
  return `refs/heads/nbs/${name}`;
}

export function worktreePath(root: string, name: string): string {
  return statePath(root, "worktrees", name);
}

export function worktreeRecordPath(root: string, name: string): string {
  if (isWorktreeName(name)) return statePath(root, STATE_FOLDER, `${name}.json`);
  throw new UsageError(
    `'${name}' cannot name a worktree and its branch. Use letters, digits, _ and -, with single dots between them.`,
  );
}

export function hasWorktree(root: string, name: string): boolean {
  return isWorktreeName(name) && [worktreeRecordPath(root, name), worktreePath(root, name)].some(pathExists);
}

/** Every name that has a record or a folder. */
export function listWorktreeNames(root: string): string[] {
  const recorded = listFolder(statePath(root, STATE_FOLDER)).flatMap((file) => /^(.+)\.json$/.exec(file)?.[1] ?? []);
  return [...new Set([...recorded, ...listFolder(statePath(root, "worktrees"))])].filter(isWorktreeName).sort();
}

export function readWorktreeRecord(root: string, name: string): WorktreeRecord | undefined {
  return readRecord(worktreeRecordPath(root, name), WORKTREE);
}

export function requireWorktreeRecord(root: string, name: string): WorktreeRecord {
  const record = readWorktreeRecord(root, name);
  if (record) return record;
  refuseRemote({ root, name });
  throw new NotFoundError(`'${name}' has no worktree in ${root}. A worker gets one with: nbs-workers spawn --worktree`);
}

export function writeWorktreeRecord(root: string, name: string, record: WorktreeRecord): void {
  writeRecord(worktreeRecordPath(root, name), WORKTREE, record);
}

/**
 * Making, merging and removing hold this lock. Git does not take well to two worktrees being added or removed at once,
 * so there is one for the project; a merge lets go of it while its verify command runs.
 */
export function withWorktreesLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  return withPatientLock(root, "worktrees.lock", work);
}

/** A large checkout, or a verify command, takes far longer than the usual wait for a lock. */
export function withPatientLock<T>(root: string, file: string, work: () => Promise<T>): Promise<T> {
  ensureStateFolders(root, STATE_FOLDER, "worktrees");
  const timeoutMs = process.env.NBS_LOCK_TIMEOUT ? undefined : 2 * 3_600_000;
  return withLock(statePath(root, STATE_FOLDER, file), work, { timeoutMs });
}
