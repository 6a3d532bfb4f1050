import { resolve } from "node:path";
import { ensureFolder, findProgram, NbsError, pathExists, removeFile } from "@nbs/core";
import { eraseCheckout, findCheckout, gitFoldersOf, isOwnCheckout, prefixOf } from "./checkouts.ts";
import { submoduleCommits } from "./files.ts";
import { commitOf, currentBranch, git, gitAnswer, runGit, stepsEnded } from "./git.ts";
import {
  branchRef,
  readWorktreeRecord,
  type WorktreeRecord,
  withWorktreesLock,
  worktreePath,
  worktreeRecordPath,
  writeWorktreeRecord,
} from "./record.ts";

export interface Worktree {
  path: string;
  /** Where the project's root lies in it. */
  cwd: string;
  branch: string;
  /** The commit that it began at. */
  base: string;
}

/** Whether `root` is in a git repository that has a commit. */
export async function canHaveWorktrees(root: string): Promise<boolean> {
  if (!findProgram("git") || (await gitAnswer(root, ["rev-parse", "--is-inside-work-tree"])) !== "true") return false;
  return (await commitOf(root, "HEAD")) !== undefined;
}

export async function requireRepository(root: string): Promise<void> {
  if (await canHaveWorktrees(root)) return;
  const refusal = await git(root, ["rev-parse", "--git-dir"]).then(
    () => "Make a first commit.",
    (error: Error) => (/not a git repository/.test(error.message) ? "Run git init, and commit." : error.message),
  );
  throw new NbsError(`A worktree needs a git repository with a commit, and ${root} has none. ${refusal}`);
}

export function lostByGit(path: string): string {
  return `git no longer knows ${path} as a worktree; if the project was moved, run git worktree repair with that path`;
}

async function claim(root: string, name: string): Promise<WorktreeRecord> {
  const path = worktreePath(root, name);
  const refuse = (what: string): NbsError =>
    new NbsError(`${what} exists, and NBS has no record of making it. Rename it, or use another name.`);
  if (await commitOf(root, branchRef(name))) throw refuse(`The branch nbs/${name}`);
  if (pathExists(path) || (await findCheckout(root, path))) throw refuse(`The folder ${path}`);
  const record = { base: await git(root, ["rev-parse", "HEAD"]), home: await currentBranch(root), ready: false };
  writeWorktreeRecord(root, name, record);
  return record;
}

async function checkOut(root: string, name: string, record: WorktreeRecord): Promise<void> {
  const [path, ref] = [worktreePath(root, name), branchRef(name)];
  // Its folder was removed by hand. Commits on a detached HEAD have no other name.
  const earlier = record.ready ? await findCheckout(root, path) : undefined;
  for (const folder of earlier ? await gitFoldersOf(root, path) : []) {
    const [commit] = await submoduleCommits(resolve(folder, "modules"));
    if (commit) throw new NbsError(`${path} is gone, and only ${folder} has the ${commit}. Save it, then remove that.`);
  }
  const start = earlier?.head && !earlier.branch ? ["--detach", path, earlier.head] : [path, `nbs/${name}`];
  writeWorktreeRecord(root, name, { ...record, ready: false });
  await eraseCheckout(root, path);
  // Only a killed git of NBS's can have left this: nobody else has been given the branch.
  if (!record.ready) removeFile(resolve(root, await git(root, ["rev-parse", "--git-path", `${ref}.lock`])));
  if (!(await commitOf(root, ref))) await runGit(root, ["update-ref", ref, record.base, ""], { step: path });
  await runGit(root, ["worktree", "add", "--quiet", ...start], { step: path });
  writeWorktreeRecord(root, name, { ...record, ready: true });
}

/** Makes the worktree `.nbs/worktrees/<name>` on the branch `nbs/<name>`, or finds it again. */
export async function ensureWorktree(root: string, name: string): Promise<Worktree> {
  worktreeRecordPath(root, name);
  await requireRepository(root);
  return withWorktreesLock(root, async (): Promise<Worktree> => {
    const path = worktreePath(root, name);
    const known = readWorktreeRecord(root, name);
    if (known && !known.ready) await stepsEnded(path);
    const record = known ?? (await claim(root, name));
    if (!record.ready || !pathExists(path)) await checkOut(root, name, record);
    else if (!(await findCheckout(root, path)) || !(await isOwnCheckout(path))) throw new NbsError(lostByGit(path));
    const cwd = resolve(path, await prefixOf(root));
    // Git may track nothing in the project's folder.
    ensureFolder(cwd);
    return { path, cwd, branch: `nbs/${name}`, base: record.base };
  });
}
