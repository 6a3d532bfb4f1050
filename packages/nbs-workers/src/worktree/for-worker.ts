import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { ensureFolder, NbsError } from "@nbs/core";
import { prefixOf } from "./checkouts.ts";
import { ensureWorktree, requireRepository, type Worktree } from "./ensure.ts";
import { commitOf, gitAnswer } from "./git.ts";
import { branchRef, hasWorktree } from "./record.ts";
import { removeWorktree } from "./remove.ts";

async function repositoryOf(folder: string): Promise<string | undefined> {
  const common = await gitAnswer(folder, ["rev-parse", "--git-common-dir"]);
  return common && realpathSync.native(resolve(folder, common));
}

export async function checkWorkerFolder(root: string, dir: string): Promise<void> {
  await requireRepository(root);
  if ((await repositoryOf(dir)) === (await repositoryOf(root))) return;
  throw new NbsError(
    `${dir} is not in the git repository of the project ${root}. Give --root=${dir}, or another folder.`,
  );
}

export async function isNameFree(root: string, name: string): Promise<boolean> {
  return !hasWorktree(root, name) && (await commitOf(root, branchRef(name))) === undefined;
}

/** Its `cwd` is where `dir` lies in it. */
export async function makeWorkerWorktree(root: string, name: string, dir: string): Promise<Worktree> {
  try {
    const worktree = await ensureWorktree(root, name);
    const cwd = resolve(worktree.path, await prefixOf(dir));
    ensureFolder(cwd);
    return { ...worktree, cwd };
  } catch (error) {
    await removeWorktree(root, name);
    throw error;
  }
}
