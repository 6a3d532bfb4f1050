// A clone brings whatever git tracks, so a local file is the user's own only if git tracks neither it, nor a link or
// submodule on the way to it, nor what it links to. In doubt it is not.
import { lstatSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { findProgram, unlessMissing } from "@nbs/core";
import { realTarget } from "./file/write.ts";
import { type FileScope, scopeFile } from "./scopes.ts";

/** Found here and not by git, which would also take tracked files that look like a bare repository for one. */
function repositoryAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return unlessMissing(() => lstatSync(join(folder, ".git"))) ? folder : repositoryAbove(folder);
}

/** Names that some file system takes for one. */
function foldPath(path: string): string {
  return path
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g, "");
}

/** The tracked paths, each between NULs. Nothing that the repository configures is run: no monitor, hook or fetch. */
function trackedPaths(repository: string): string | undefined {
  const git = findProgram("git");
  if (!git) return undefined;
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"));
  const env = { ...Object.fromEntries(inherited), GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const where = [`--git-dir=${join(repository, ".git")}`, `--work-tree=${repository}`];
  const inert = ["--no-pager", "--no-optional-locks", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"];
  const { status, stdout } = process
    .getBuiltinModule("node:child_process")
    .spawnSync(git, [...where, ...inert, "ls-files", "-z"], {
      cwd: repository,
      env,
      encoding: "utf8",
      maxBuffer: 500_000_000,
      timeout: 30_000,
    });
  return status === 0 ? `\0${foldPath(stdout)}` : undefined;
}

/** Why one of these paths may have come with a clone, if one may. */
export function whyCloned(paths: readonly string[]): string | undefined {
  const listings = new Map<string, string | undefined>();
  for (const path of paths) {
    const repository = repositoryAbove(path);
    if (repository === undefined) continue;
    if (!listings.has(repository)) listings.set(repository, trackedPaths(repository));
    const tracked = listings.get(repository);
    if (tracked === undefined) return `git cannot say whether ${repository} tracks it`;
    if (tracked.includes(`\0${foldPath(relative(repository, path))}\0`)) return `git tracks ${path}`;
  }
  return undefined;
}

/** `.nbs`, the file's name in it, and the file that this really is. */
function stepsTo(root: string, scope: FileScope): [folder: string, name: string, target: string] {
  const file = scopeFile(realpathSync.native(root), scope);
  return [dirname(file), join(realTarget(dirname(file)), relative(dirname(file), file)), realTarget(file)];
}

/** Why a scope may not run a command or loosen safety, or `undefined` if it may. */
export function whyDistrusted(root: string, scope: FileScope): string | undefined {
  if (scope === "project") return "a project's file comes with its clone";
  return scope === "local" ? whyCloned(stepsTo(root, scope)) : undefined;
}

/** Whether a project's file lies outside it, behind a link that may have come with a clone. */
export function isLedAstray(root: string, scope: FileScope): boolean {
  const [folder, name, target] = stepsTo(root, scope);
  const isInside = target.startsWith(`${dirname(folder)}/`) && !/\/\.git\//i.test(target.slice(dirname(folder).length));
  return !isInside && whyCloned(name === target ? [folder] : [folder, name]) !== undefined;
}
