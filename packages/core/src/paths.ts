import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { errorCode, NbsError, unlessMissing } from "./errors.ts";
import { createFileAtomic, ensureFolder } from "./files.ts";

// It hides itself too: it would make the tree dirty, and `git clean` or `git stash -u` would take it away.
const STATE_GITIGNORE = `# NBS keeps its state out of git. Settings, roles and workflows are yours to track.
/*
!/config.yaml
!/roles/
!/workflows/
`;

export function homeFolder(): string {
  return process.env.HOME || process.getBuiltinModule("node:os").homedir();
}

/** Expands a leading `~`, which shells leave alone after `--flag=`. */
export function expandHome(path: string): string {
  return path === "~" || path.startsWith("~/") ? homeFolder() + path.slice(1) : path;
}

/** The user's own NBS folder. */
export function nbsHome(): string {
  return resolve(expandHome(process.env.NBS_HOME || "~/.nbs"));
}

/** A path in a project's state folder. */
export function statePath(root: string, ...parts: string[]): string {
  return join(root, ".nbs", ...parts);
}

/** Unlike `existsSync`, this does not take a failing disk for a missing file. */
export function pathExists(path: string): boolean {
  // A yes from `existsSync` is sure and far cheaper; its no could be a failing disk.
  return existsSync(path) || unlessMissing(() => statSync(path, { throwIfNoEntry: false })) !== undefined;
}

export function isFolder(path: string): boolean {
  return unlessMissing(() => statSync(path))?.isDirectory() ?? false;
}

/** The real path of a folder that the user named. */
export function resolveFolder(path: string, what: string): string {
  const real = path === "" ? undefined : unlessMissing(() => realpathSync.native(expandHome(path)));
  if (real === undefined || !isFolder(real)) throw new NbsError(`${what} not found: ${path}. Name an existing folder.`);
  return real;
}

/** Tracked settings alone do not make a project, so a fresh clone is not one. */
export function isProject(folder: string): boolean {
  try {
    return pathExists(statePath(folder, "project-id")) || pathExists(statePath(folder, "workers"));
  } catch (error) {
    // Such as another user's `.nbs`, on the way up.
    if (errorCode(error) === "EACCES" || errorCode(error) === "ELOOP") return false;
    throw error;
  }
}

/** The nearest project at or above `folder`. */
export function enclosingProject(folder: string): string | undefined {
  for (let current = resolve(folder); ; current = dirname(current)) {
    if (isProject(current)) return current;
    if (current === dirname(current)) return undefined;
  }
}

/** The project root, as a real path: `--root`, else `NBS_ROOT`, else the nearest project, else `folder`. */
export function findRoot(rootFlag?: string, folder?: string): string {
  const named = rootFlag ?? (process.env.NBS_ROOT || undefined);
  if (named !== undefined) return resolveFolder(named, "Project directory");
  const start =
    folder === undefined ? process.cwd() : (unlessMissing(() => realpathSync.native(folder)) ?? resolve(folder));
  return enclosingProject(start) ?? start;
}

/** Makes `.nbs/` with its `.gitignore`, and the named folders in it. */
export function ensureStateFolders(root: string, ...folders: string[]): void {
  const gitignore = statePath(root, ".gitignore");
  ensureFolder(statePath(root));
  if (!pathExists(gitignore)) createFileAtomic(gitignore, STATE_GITIGNORE);
  for (const folder of folders) ensureFolder(statePath(root, folder));
}

function isExecutableFile(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Where a program is on a PATH. Relative entries are skipped: they would run a cloned project's files. */
export function findProgram(name: string, searchPath: string = process.env.PATH ?? ""): string | undefined {
  return searchPath
    .split(delimiter)
    .filter((folder) => folder.startsWith("/"))
    .map((folder) => join(folder, name))
    .find(isExecutableFile);
}
