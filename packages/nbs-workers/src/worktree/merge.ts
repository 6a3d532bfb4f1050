// A merge is made and verified in a scratch checkout. Only a result that passed reaches the user's, by fast-forward.
import { resolve } from "node:path";
import { ensureFolder, NbsError, pathExists, UsageError } from "@nbs/core";
import { type Advance, advance, changedFiles, refuseIfInTheWay, someOf, undoHalfAdvance } from "./advance.ts";
import { runCheck } from "./check.ts";
import { eraseCheckout, findCheckout, isOwnCheckout, prefixOf } from "./checkouts.ts";
import { lostByGit } from "./ensure.ts";
import { uncommittedFiles } from "./files.ts";
import { commitOf, currentBranch, git, gitList, runGit, shortBranch, stepsEnded } from "./git.ts";
import {
  branchRef,
  readWorktreeRecord,
  requireWorktreeRecord,
  withPatientLock,
  withWorktreesLock,
  worktreePath,
  writeWorktreeRecord,
} from "./record.ts";

export interface MergeOptions {
  /** A bash command that must pass on the merged result. The default is the `verify` setting. */
  verify?: string;
}

export interface WorktreeMerge {
  /** False if the current branch had all its commits already. */
  merged: boolean;
  branch: string;
  into: string;
  /** Where that branch now is. */
  commit: string;
  files: string[];
  /** The command that passed, if one was run. */
  verify: string | undefined;
}

const MAX_TRIES = 3;
const trialPath = (root: string): string => worktreePath(root, ".merge");

async function verifyCommand(root: string, given: string | undefined): Promise<string | undefined> {
  if (given?.trim() === "") throw new UsageError("The verify command is empty. To merge unchecked, use --verify=true.");
  if (given !== undefined) return given;
  const [setting] = (await import("nbs-config")).listSettings(root, "verify");
  const last = setting?.sources.at(-1);
  if (last?.status === "ignored") {
    throw new NbsError(
      `Not merged: the verify command at ${last.origin} is ignored, as that file is not trusted. ` +
        "Read it, then give it with --verify or nbs-config set verify.",
    );
  }
  return typeof setting?.value === "string" ? setting.value : undefined;
}

async function contains(root: string, commit: string, other: string): Promise<boolean> {
  return (await git(root, ["rev-list", "-1", other, "--not", commit, "--"])) === "";
}

/** The tip of the branch, provided that it holds all of the work. */
async function committedWork(root: string, name: string): Promise<string> {
  const path = worktreePath(root, name);
  const [tip, checkout] = [await commitOf(root, branchRef(name)), await findCheckout(root, path)];
  if (checkout?.head && !(tip && (await contains(root, tip, checkout.head)))) {
    const where = checkout.branch ? `the branch ${shortBranch(checkout.branch)}` : "a detached HEAD";
    throw new NbsError(`Not merged: ${path} is on ${where}, with commits that nbs/${name} lacks. Bring them onto it.`);
  }
  if (!tip) throw new NbsError(`Not merged: the branch nbs/${name} is gone. Look for it with git reflog.`);
  if (!pathExists(path)) return tip;
  if (!checkout || !(await isOwnCheckout(path))) throw new NbsError(`Not merged: ${lostByGit(path)}.`);
  const files = await uncommittedFiles(path);
  if (files.length === 0) return tip;
  throw new NbsError(`Not merged: ${path} has uncommitted work: ${someOf(files)}. Commit or remove it there first.`);
}

async function mergeInTrial(root: string, name: string, from: string, tip: string, into: string): Promise<string> {
  const trial = trialPath(root);
  await withWorktreesLock(root, async (): Promise<void> => {
    await stepsEnded(trial);
    await eraseCheckout(root, trial);
    await runGit(root, ["worktree", "add", "--quiet", "--detach", trial, from], { step: trial });
  });
  const merge = ["merge", "--ff", "--no-edit", "--no-autostash", "-m", `Merge branch 'nbs/${name}' into ${into}`, tip];
  try {
    await runGit(trial, ["-c", "rerere.enabled=false", ...merge], { step: trial });
  } catch (error) {
    const files = await gitList(trial, ["diff", "-z", "--name-only", "--diff-filter=U"]);
    if (files.length === 0) throw error;
    throw new NbsError(
      `Not merged: nbs/${name} has a conflict with ${into} in ${someOf(files)}. ` +
        `Run git merge ${into} in ${worktreePath(root, name)}, resolve and commit there, then merge again.`,
    );
  }
  return git(trial, ["rev-parse", "HEAD"]);
}

async function verifyTrial(root: string, move: Advance, verify: string): Promise<void> {
  await refuseIfInTheWay(root, move);
  const cwd = resolve(trialPath(root), await prefixOf(root));
  ensureFolder(cwd);
  const { passed, output } = await runCheck(verify, cwd);
  if (!passed) throw new NbsError(`Not merged: verify failed on the merged result: ${verify}\n${output}`);
}

async function mergeLocked(root: string, name: string, verify: string | undefined): Promise<WorktreeMerge> {
  await undoHalfAdvance(root);
  const ref = await currentBranch(root);
  if (!ref) throw new NbsError(`Not merged: ${root} is on no branch (detached HEAD). Check one out first.`);
  const [branch, into] = [`nbs/${name}`, shortBranch(ref)];
  for (let tries = 0; tries < MAX_TRIES && (await currentBranch(root)) === ref; tries++) {
    const [from, tip] = [await git(root, ["rev-parse", "HEAD"]), await committedWork(root, name)];
    if (await contains(root, from, tip)) {
      return { merged: false, branch, into, commit: from, files: [], verify: undefined };
    }
    const move: Advance = { from, to: await mergeInTrial(root, name, from, tip, into) };
    if (verify !== undefined) await verifyTrial(root, move, verify);
    // Someone may have committed, or switched branches, while it ran.
    if ((await commitOf(root, "HEAD")) !== from || (await currentBranch(root)) !== ref) continue;
    await advance(root, move);
    await withWorktreesLock(root, async (): Promise<void> => {
      const record = readWorktreeRecord(root, name);
      if (record) writeWorktreeRecord(root, name, { ...record, home: ref });
    });
    return { merged: true, branch, into, commit: move.to, files: await changedFiles(root, move), verify };
  }
  throw new NbsError(`Not merged: ${into} kept moving, or was left, while the merge was tried. Merge again.`);
}

/** Merges `nbs/<name>` into the current branch, or throws why not and leaves both as they were. The worktree stays. */
export async function mergeWorktree(root: string, name: string, options: MergeOptions = {}): Promise<WorktreeMerge> {
  requireWorktreeRecord(root, name);
  const verify = await verifyCommand(root, options.verify);
  return withPatientLock(root, "merge.lock", async (): Promise<WorktreeMerge> => {
    try {
      return await mergeLocked(root, name, verify);
    } finally {
      await withWorktreesLock(root, () => eraseCheckout(root, trialPath(root)));
    }
  });
}
