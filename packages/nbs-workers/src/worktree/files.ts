// The files of a checkout that no commit holds.
import { basename, join } from "node:path";
import { isFolder, listFolder, pathExists } from "@nbs/core";
import { git, gitList } from "./git.ts";

// Ignored files count as work, such as `.env` or notes, unless a tool is known to make them again.
const CACHES = /^(node_modules|__pycache__|\.(pytest|mypy|ruff)_cache|\.turbo|\.DS_Store|.*\.(pyc|tsbuildinfo))$/;
const CACHE_MARKS = ["CACHEDIR.TAG", "pyvenv.cfg"];

async function status(path: string, ...flags: string[]): Promise<string[]> {
  return gitList(path, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", ...flags]);
}

/** Changed, staged and new files, from the top of the repository. */
export async function uncommittedFiles(path: string): Promise<string[]> {
  return (await status(path, "--ignore-submodules=none")).map((entry) => entry.slice(3));
}

function isCache(path: string): boolean {
  if (CACHES.test(basename(path)) || CACHE_MARKS.some((mark) => pathExists(join(path, mark)))) return true;
  return isFolder(path) && listFolder(path).length === 0;
}

async function commitsOnlyIn(gitFolder: string, label: string): Promise<string[]> {
  const place = [`--git-dir=${gitFolder}`, `--work-tree=${gitFolder}`];
  const log = await git(gitFolder, [...place, "log", "--format=%h %s", "--all", "--not", "--remotes", "--"]);
  return log ? log.split("\n").map((commit) => `commit in submodule ${label}: ${commit}`) : [];
}

/** A worktree's submodules are clones of its own, and their commits go with it, even those that a merged commit names. */
export async function submoduleCommits(folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const name of listFolder(folder)) {
    const inner = join(folder, name);
    const isRepository = pathExists(join(inner, "HEAD"));
    if (isRepository) found.push(...(await commitsOnlyIn(inner, name)));
    found.push(...(await submoduleCommits(isRepository ? join(inner, "modules") : inner)));
  }
  return found;
}

/** One line for each file that would be lost with the checkout at `path`. */
export async function filesOnlyIn(path: string, prefix: string = ""): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await status(path, "--ignored=matching", "--ignore-submodules=none")) {
    const file = entry.slice(3);
    if (!entry.startsWith("!!")) found.push(`uncommitted: ${prefix}${file}`);
    else if (!isCache(join(path, file))) found.push(`ignored by git: ${prefix}${file}`);
  }
  for (const entry of await gitList(path, ["ls-files", "-z", "-v", "--stage"])) {
    const file = entry.slice(entry.indexOf("\t") + 1);
    const inner = join(path, file);
    if (/^[a-zS]/.test(entry) && pathExists(inner)) found.push(`hidden from git status: ${prefix}${file}`);
    if (!entry.startsWith("160000", 2)) continue;
    if (isFolder(join(inner, ".git"))) found.push(...(await commitsOnlyIn(join(inner, ".git"), prefix + file)));
    if (pathExists(join(inner, ".git"))) found.push(...(await filesOnlyIn(inner, `${prefix}${file}/`)));
    else found.push(...listFolder(inner).map((name) => `uncommitted: ${prefix}${file}/${name}`));
  }
  return found;
}
