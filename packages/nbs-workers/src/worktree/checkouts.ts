// What git knows of a repository's checkouts. Never `git worktree prune`: it would also forget the user's own
// worktrees on a disk that is not mounted.
import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { listFolder, removeTree, unlessMissing } from "@nbs/core";
import { git, gitAnswer } from "./git.ts";

export interface Checkout {
  path: string;
  head: string | undefined;
  /** None if HEAD is detached. */
  branch: string | undefined;
  locked: boolean;
}

/** As git spells it: `.nbs` may be a link. The folder itself need not exist. */
export function realPath(path: string): string {
  return join(unlessMissing(() => realpathSync.native(dirname(path))) ?? dirname(path), basename(path));
}

export async function listCheckouts(root: string): Promise<Checkout[]> {
  return (await git(root, ["worktree", "list", "--porcelain"])).split("\n\n").map((entry): Checkout => {
    const field = (name: string): string | undefined => new RegExp(`^${name} (.*)$`, "m").exec(entry)?.[1];
    const head = /^0+$/.test(field("HEAD") ?? "") ? undefined : field("HEAD");
    return { path: field("worktree") ?? "", head, branch: field("branch"), locked: /^locked\b/m.test(entry) };
  });
}

export async function findCheckout(root: string, path: string): Promise<Checkout | undefined> {
  return (await listCheckouts(root)).find((checkout) => checkout.path === realPath(path));
}

/** In a folder that has lost its `.git`, git would act on the user's checkout around it. */
export async function isOwnCheckout(path: string): Promise<boolean> {
  return (await gitAnswer(path, ["rev-parse", "--show-toplevel"])) === realPath(path);
}

/** Where `folder` lies in its repository; empty at the top. */
export function prefixOf(folder: string): Promise<string> {
  return git(folder, ["rev-parse", "--show-prefix"]);
}

/** The folders in which git keeps the HEAD, index and submodules of the worktree at `path`. */
export async function gitFoldersOf(root: string, path: string): Promise<string[]> {
  const all = resolve(root, await git(root, ["rev-parse", "--git-common-dir"]), "worktrees");
  return listFolder(all)
    .map((id) => join(all, id))
    .filter((folder) => {
      const link = unlessMissing(() => readFileSync(join(folder, "gitdir"), "utf8"));
      return link !== undefined && resolve(folder, link.trimEnd()) === join(realPath(path), ".git");
    });
}

/** Removes a checkout of NBS's with all in it. Unlike `git worktree remove`, it copes with a half-made one. */
export async function eraseCheckout(root: string, path: string): Promise<void> {
  removeTree(path);
  for (const folder of await gitFoldersOf(root, path)) removeTree(folder);
}
