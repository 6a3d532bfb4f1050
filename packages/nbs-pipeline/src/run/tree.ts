// The story's worktree, as git sees it. No worker runs while these do.
import { git, type Worktree } from "nbs-workers";

const ask = async ({ path }: Worktree, ...args: string[]): Promise<string> => (await git(path, args)).trim();

/** Stages all that is there and not ignored, and gives that tree. */
export async function currentTree(worktree: Worktree): Promise<string> {
  await ask(worktree, "add", "--all");
  return ask(worktree, "write-tree");
}

export function patchBetween({ path }: Worktree, from: string, to: string): Promise<string> {
  const plain = ["--no-color", "--no-ext-diff", "--no-textconv", "--src-prefix=a/", "--dst-prefix=b/", "-M", "-U0"];
  return git(path, ["-c", "core.quotePath=false", "diff", ...plain, from, to]);
}

export async function changedFiles({ path, base, branch }: Worktree): Promise<string[]> {
  return (await git(path, ["diff", "--name-only", "-z", base, `refs/heads/${branch}`, "--"]))
    .split("\0")
    .filter((name) => name.trim() !== "");
}

export async function isOnBranch(worktree: Worktree): Promise<boolean> {
  return (await ask(worktree, "rev-parse", "--symbolic-full-name", "HEAD")) === `refs/heads/${worktree.branch}`;
}

/** After `currentTree`, a file that is untracked and not ignored was left by a command of NBS's own running. */
export async function dropLeftovers(worktree: Worktree): Promise<void> {
  await ask(worktree, "clean", "-fdq");
}

/** Commits exactly this tree, past any hook that could change it. Does nothing if the branch holds it already. */
export async function commitTree(worktree: Worktree, tree: string, message: string): Promise<void> {
  const ref = `refs/heads/${worktree.branch}`;
  const parent = await ask(worktree, "rev-parse", ref);
  if ((await ask(worktree, "rev-parse", `${parent}^{tree}`)) === tree) return;
  const commit = (await git(worktree.path, ["commit-tree", tree, "-p", parent], { input: message })).trim();
  await ask(worktree, "update-ref", ref, commit, parent);
}
