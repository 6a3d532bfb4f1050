import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { expandHome, homeFolder, isFolder, nbsHome, statePath, UsageError, unlessMissing } from "@nbs/core";
import type { Key } from "./keys.ts";
import { excerpt } from "./kinds.ts";

/** Later wins. */
export const FILE_SCOPES = ["global", "user", "project", "local"] as const;

export type FileScope = (typeof FILE_SCOPES)[number];
export type Scope = "default" | FileScope | "environment";

export function isInProject(scope: Scope): boolean {
  return scope === "project" || scope === "local";
}

function isUserFolder(root: string): boolean {
  const real = (path: string): string => unlessMissing(() => realpathSync.native(path)) ?? resolve(path);
  return real(root) === real(homeFolder()) || real(statePath(real(root))) === real(nbsHome());
}

/** The scopes that have a file here. The home folder's `.nbs` is the user's, and never also a project's. */
export function scopesOf(root: string): FileScope[] {
  return isUserFolder(root) ? ["global", "user"] : [...FILE_SCOPES];
}

export function scopeFile(root: string, scope: FileScope): string {
  if (scope === "global") return resolve(expandHome(process.env.NBS_GLOBAL_CONFIG || "/etc/nbs/config.yaml"));
  if (scope === "user") return join(nbsHome(), "config.yaml");
  return resolve(statePath(root, scope === "project" ? "config.yaml" : "config.local.yaml"));
}

export function checkScope(root: string, typed: string): FileScope {
  const scope = FILE_SCOPES.find((name) => name === typed.toLowerCase());
  if (!scope) throw new UsageError(`Unknown scope ${excerpt(typed)}. Use global, user, project or local.`);
  if (scopesOf(root).includes(scope)) return scope;
  throw new UsageError(`${root} has no ${scope} scope: its .nbs is your own. Use the user scope, or go to a project.`);
}

/** Where a write goes when no scope is named: to a file that is trusted, and that nobody else shares. */
export function usualScope(root: string, key: Key): FileScope {
  return scopesOf(root).includes("local") && (key.perProject || isFolder(statePath(root))) ? "local" : "user";
}
