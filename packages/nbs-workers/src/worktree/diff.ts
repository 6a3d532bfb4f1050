import { copyFileSync, mkdtempSync, readFileSync, statSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { NbsError, pathExists, removeTree } from "@nbs/core";
import { isOwnCheckout } from "./checkouts.ts";
import { lostByGit } from "./ensure.ts";
import { git, gitAnswer, runGit } from "./git.ts";
import { branchRef, requireWorktreeRecord, worktreePath } from "./record.ts";

export interface FileChange {
  path: string;
  /** Lines; `null` for a binary file. */
  added: number | null;
  removed: number | null;
}

const PLAIN = ["--no-color", "--no-ext-diff", "--no-relative", "--src-prefix=a/", "--dst-prefix=b/"];

/** A copy of the worktree's index that also names its new files. Its own is the worker's to change. */
async function indexWithNewFiles(path: string, scratch: string): Promise<string> {
  const [own, index] = [resolve(path, await git(path, ["rev-parse", "--git-path", "index"])), join(scratch, "index")];
  // Git reads again every file that is no older than the index, so the copy must not look newer.
  const written = statSync(own).mtimeMs / 1000 - 1;
  copyFileSync(own, index);
  utimesSync(index, written, written);
  await runGit(path, ["-c", "core.splitIndex=false", "add", "--all", "--intent-to-add"], { index });
  utimesSync(index, written, written);
  return index;
}

/** Git's diff of all the work, committed or not, that the current branch lacks. */
export async function diffWorktree(root: string, name: string, flags: readonly string[] = []): Promise<Buffer> {
  const { base, ready } = requireWorktreeRecord(root, name);
  const path = worktreePath(root, name);
  const hasFolder = ready && pathExists(path);
  if (hasFolder && !(await isOwnCheckout(path))) throw new NbsError(lostByGit(path));
  const tip = hasFolder ? await git(path, ["rev-parse", "HEAD"]) : branchRef(name);
  const start = (await gitAnswer(root, ["merge-base", "HEAD", tip])) ?? base;
  const scratch = mkdtempSync(join(tmpdir(), "nbs-diff-"));
  try {
    const diff = ["diff", ...PLAIN, ...flags, `--output=${join(scratch, "diff")}`, start];
    if (hasFolder) await runGit(path, [...diff, "--"], { index: await indexWithNewFiles(path, scratch) });
    else await git(root, [...diff, tip, "--"]);
    return readFileSync(join(scratch, "diff"));
  } finally {
    removeTree(scratch);
  }
}

export async function worktreeChanges(root: string, name: string): Promise<FileChange[]> {
  const entries = (await diffWorktree(root, name, ["--numstat", "-z", "--no-renames"])).toString().split("\0");
  const count = (text: string | undefined): number | null => (text === "-" ? null : Number(text));
  return entries.filter(Boolean).map((entry): FileChange => {
    const [added, removed, ...path] = entry.split("\t");
    return { path: path.join("\t"), added: count(added), removed: count(removed) };
  });
}
