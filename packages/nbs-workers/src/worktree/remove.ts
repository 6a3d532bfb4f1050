import { renameSync } from "node:fs";
import { join } from "node:path";
import { explain, NbsError, NewerFormatError, pathExists, removeFile, removeTree } from "@nbs/core";
import { eraseCheckout, findCheckout, gitFoldersOf, isOwnCheckout, listCheckouts, realPath } from "./checkouts.ts";
import { lostByGit } from "./ensure.ts";
import { filesOnlyIn, submoduleCommits } from "./files.ts";
import { commitOf, currentBranch, git, runGit, stepsEnded } from "./git.ts";
import {
  branchRef,
  hasWorktree,
  readWorktreeRecord,
  type WorktreeRecord,
  withWorktreesLock,
  worktreePath,
  worktreeRecordPath,
} from "./record.ts";

export interface RemoveOptions {
  /** Removes it whatever it holds. */
  discard?: boolean;
}

export interface WorktreeRemoval {
  /** `absent` if there was none of that name. */
  outcome: "removed" | "kept" | "absent";
  path: string;
  branch: string;
  /** One line for each thing that it was kept for, or that was discarded. */
  work: string[];
}

const NOT_OURS = "NBS has no record of making it";
const LOCKED = "it is locked; see git worktree unlock";

async function unmergedCommits(root: string, name: string, record: WorktreeRecord, head?: string): Promise<string[]> {
  const tips = [await commitOf(root, branchRef(name)), head].flatMap((tip) => tip ?? []);
  if (tips.length === 0) return [];
  const homes = [await currentBranch(root), record.home].flatMap((ref) => (ref && ref !== branchRef(name) ? ref : []));
  const range = ["--ignore-missing", ...tips, "--not", record.base, ...homes, "--"];
  const log = await git(root, ["log", "--no-show-signature", "--format=unmerged commit: %h %s", ...range]);
  return log ? log.split("\n") : [];
}

async function findWork(root: string, name: string): Promise<string[]> {
  const [path, record] = [worktreePath(root, name), readWorktreeRecord(root, name)];
  if (!record) return hasWorktree(root, name) ? [NOT_OURS] : [];
  if (!record.ready) return unmergedCommits(root, name, record);
  const checkout = await findCheckout(root, path);
  const work = [...(checkout?.locked ? [LOCKED] : []), ...(await unmergedCommits(root, name, record, checkout?.head))];
  for (const folder of await gitFoldersOf(root, path)) {
    work.push(...(await submoduleCommits(join(folder, "modules"))));
    // Its `--autostash` is kept there and nowhere else.
    const isUnfinished = ["rebase-merge", "rebase-apply", "MERGE_HEAD"].some((mark) => pathExists(join(folder, mark)));
    if (isUnfinished) work.push("an unfinished merge or rebase");
  }
  if (!pathExists(path)) return work;
  return [...work, ...(checkout && (await isOwnCheckout(path)) ? await filesOnlyIn(path) : [lostByGit(path)])];
}

/** What removing it would lose, one line each. None only if it is surely clean and merged. Changes nothing. */
export function unsavedWork(root: string, name: string): Promise<string[]> {
  return findWork(root, name).catch((error: unknown): string[] => {
    if (error instanceof NewerFormatError) throw error;
    return [`what it holds is unknown: ${explain(error)}`];
  });
}

/** Removes a worktree and its branch if it is clean and merged, and else keeps both. Safe to repeat. */
export async function removeWorktree(
  root: string,
  name: string,
  { discard }: RemoveOptions = {},
): Promise<WorktreeRemoval> {
  const [path, ref] = [worktreePath(root, name), branchRef(name)];
  const place = { path, branch: `nbs/${name}` };
  if (!hasWorktree(root, name)) return { ...place, outcome: "absent", work: [] };
  return withWorktreesLock(root, async (): Promise<WorktreeRemoval> => {
    await stepsEnded(path);
    const tip = await commitOf(root, ref).catch(() => undefined);
    const work = await unsavedWork(root, name);
    if (work.length > 0 && !discard) return { ...place, outcome: "kept", work };
    const bar = work.find((line) => line === NOT_OURS || line === LOCKED);
    if (bar) throw new NbsError(`Cannot discard ${path}: ${bar}.`);
    const others = (await listCheckouts(root)).filter((checkout) => checkout.path !== realPath(path));
    // Moved aside first, as a half-removed folder would pass for one with uncommitted deletions.
    const aside = worktreePath(root, `.removed-${name}`);
    removeTree(aside);
    if (pathExists(path)) renameSync(path, aside);
    await eraseCheckout(root, path);
    removeTree(aside);
    if (tip && !others.some(({ branch }) => branch === ref))
      await runGit(root, ["update-ref", "-d", ref, tip], { step: path });
    removeFile(worktreeRecordPath(root, name));
    return { ...place, outcome: "removed", work };
  });
}
