// The one step that changes the user's checkout: a fast-forward to a commit that has been tried elsewhere.
// Git runs it to the end even if NBS is killed. If git is killed too, some files may be new while the branch is old,
// so a note is written first, by which the next merge puts back exactly the files that git had written.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { NbsError, type RecordFormat, readRecord, removeFile, statePath, unlessMissing, writeRecord } from "@nbs/core";
import { uncommittedFiles } from "./files.ts";
import { commitOf, GitError, git, gitList, runGit, stepsEnded } from "./git.ts";
import { STATE_FOLDER } from "./record.ts";

export interface Advance {
  from: string;
  to: string;
}

const NOTE: RecordFormat<Advance> = {
  version: 1,
  parse: ({ from, to }): Advance | undefined =>
    typeof from === "string" && typeof to === "string" && /^[0-9a-f]+$/.test(from + to) ? { from, to } : undefined,
};

const notePath = (root: string): string => statePath(root, STATE_FOLDER, ".advancing");

export function someOf(files: readonly string[]): string {
  return files.slice(0, 20).join(", ") + (files.length > 20 ? ` and ${files.length - 20} more` : "");
}

export function changedFiles(root: string, { from, to }: Advance, filter: string = "ADMT"): Promise<string[]> {
  return gitList(root, ["diff-tree", "-r", "-z", "--name-only", `--diff-filter=${filter}`, from, to]);
}

export async function refuseIfInTheWay(root: string, move: Advance): Promise<void> {
  const changed = new Set(await changedFiles(root, move));
  const files = (await uncommittedFiles(root)).filter((file) => changed.has(file));
  if (files.length === 0) return;
  throw new NbsError(`Not merged: your uncommitted work is in the way: ${someOf(files)}. Commit or stash it first.`);
}

export async function advance(root: string, move: Advance): Promise<void> {
  await refuseIfInTheWay(root, move);
  writeRecord(notePath(root), NOTE, move);
  // Left to itself git overwrites ignored files, and the user's settings may make it stash or squash.
  const flags = ["--ff-only", "--no-overwrite-ignore", "--no-autostash", "--no-squash", "--no-verify-signatures"];
  try {
    await runGit(root, ["merge", "--quiet", ...flags, move.to], { step: notePath(root) });
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    if ((await commitOf(root, "HEAD")) !== move.to) {
      if (/would be (overwritten|removed)|would lose|index\.lock/.test(error.message)) removeFile(notePath(root));
      else await undoHalfAdvance(root);
      throw new NbsError(`Not merged: ${error.message}`);
    }
  }
  removeFile(notePath(root));
}

/** The files that differ from the old commit only by being as in the new one, or missing. Neither is anyone's work. */
async function writtenByGit(top: string, move: Advance, index: string): Promise<string[]> {
  await runGit(top, ["read-tree", move.to], { index });
  const others = new Set(await gitList(top, ["diff", "-z", "--name-only", "--diff-filter=MT"], { index }));
  removeFile(index);
  for (const file of await changedFiles(top, move, "D")) {
    if (unlessMissing(() => lstatSync(join(top, file)))) others.add(file);
  }
  const dirty = new Set(await uncommittedFiles(top));
  return (await changedFiles(top, move)).filter((file) => dirty.has(file) && !others.has(file));
}

/** Hold the merge lock. */
export async function undoHalfAdvance(root: string): Promise<void> {
  const move = readRecord(notePath(root), NOTE);
  if (!move) return;
  await stepsEnded(notePath(root));
  if ((await commitOf(root, "HEAD")) === move.from && (await commitOf(root, move.to))) {
    const top = await git(root, ["rev-parse", "--show-toplevel"]);
    const files = await writtenByGit(top, move, `${notePath(root)}-index`);
    if (files.length > 0) {
      const input = files.join("\0");
      // `restore` removes a new file only if the index has it.
      await git(top, ["update-index", "--add", "--remove", "--replace", "-z", "--stdin"], { input: `${input}\0` });
      const restore = ["restore", `--source=${move.from}`, "--staged", "--worktree", "--pathspec-file-nul"];
      await git(top, ["--literal-pathspecs", ...restore, "--pathspec-from-file=-"], { input });
    }
  }
  removeFile(notePath(root));
}
