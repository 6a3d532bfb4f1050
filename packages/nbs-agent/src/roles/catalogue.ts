// Roles are found in five folders and their subfolders. Of two with one name, the later wins.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import {
  explain,
  globFolder,
  homeFolder,
  NbsError,
  NotFoundError,
  nbsHome,
  nearest,
  packageFile,
  statePath,
} from "@nbs/core";
import glob from "fast-glob";
import { settingsRoot } from "nbs-config";
import { NotARoleError, type Role, readRole } from "./role.ts";

export type RoleSource = "claude-user" | "claude-project" | "built-in" | "user" | "project";

export interface FoundRole extends Role {
  source: RoleSource;
  /** Whether it takes the place of a built-in role. */
  replacesBuiltIn: boolean;
}

export interface RoleFinding {
  path: string;
  /** `broken` is a role with a mistake in it; `skipped` is a file that is no role; `doubtful` is a role that loads. */
  kind: "broken" | "skipped" | "shadowed" | "doubtful";
  /** The role in the file, if it could be read. */
  name?: string;
  reason: string;
}

export interface RoleCatalogue {
  /** By name. */
  roles: FoundRole[];
  findings: RoleFinding[];
}

// Links are followed, as people link collections in. The depth ends a loop of them.
const MAX_DEPTH = 8;

/** Letter case does not matter in a name, and a space is a hyphen. */
const keyOf = (name: string): string => name.toLowerCase().replace(/\s+/g, "-");

function roleFolders(root: string): [RoleSource, string][] {
  return [
    ["claude-user", join(homeFolder(), ".claude/agents")],
    ["claude-project", join(root, ".claude/agents")],
    ["built-in", packageFile("nbs-agent", "roles")],
    ["user", join(nbsHome(), "roles")],
    ["project", statePath(root, "roles")],
  ];
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Reading it will say what is wrong.
    return path;
  }
}

function markdownFiles(folder: string): string[] {
  const options = {
    ...globFolder(folder),
    deep: MAX_DEPTH,
    caseSensitiveMatch: false,
    onlyFiles: false,
    suppressErrors: true,
  };
  const paths = glob.sync("**/*.md", { ...options, ignore: ["**/node_modules/**"] }).map((name) => join(folder, name));
  // A file that links make reachable in several ways counts once, by its shortest path.
  const longestFirst = paths.sort((a, b) => b.length - a.length);
  return [...new Map(longestFirst.map((path) => [realPath(path), path])).values()].sort();
}

/** `nbs-install` gives Claude Code the built-in roles as sub-agents, which would otherwise be listed twice. */
function isInstalledCopy(source: RoleSource, path: string): boolean {
  const file = /^nbs-(.+)$/.exec(basename(path))?.[1];
  return source.startsWith("claude-") && file !== undefined && existsSync(packageFile("nbs-agent", `roles/${file}`));
}

export function loadRoles(root: string): RoleCatalogue {
  const byKey = new Map<string, FoundRole>();
  const findings: RoleFinding[] = [];
  for (const [source, folder] of roleFolders(settingsRoot(root))) {
    for (const path of markdownFiles(folder)) {
      if (isInstalledCopy(source, path)) continue;
      try {
        const stats = statSync(path);
        if (stats.isDirectory()) continue;
        if (!stats.isFile()) throw new NbsError("not a regular file");
        const role = readRole(path);
        const earlier = byKey.get(keyOf(role.name));
        const isSameFile = earlier && realPath(earlier.path) === realPath(path);
        if (isSameFile) continue;
        if (earlier)
          findings.push({
            path: earlier.path,
            kind: "shadowed",
            name: earlier.name,
            reason: `'${role.name}' is taken from ${path}`,
          });
        for (const reason of role.doubts) findings.push({ path, kind: "doubtful", name: role.name, reason });
        const replacesBuiltIn = earlier !== undefined && (earlier.source === "built-in" || earlier.replacesBuiltIn);
        byKey.set(keyOf(role.name), { ...role, source, replacesBuiltIn });
      } catch (error) {
        findings.push({ path, kind: error instanceof NotARoleError ? "skipped" : "broken", reason: explain(error) });
      }
    }
  }
  const roles = [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, role]) => role);
  return { roles, findings };
}

export function findRole({ roles }: RoleCatalogue, name: string): FoundRole | undefined {
  return roles.find((role) => keyOf(role.name) === keyOf(name));
}

/** The skipped files that are named after this role, and were probably meant to be it. */
export function brokenFilesOf({ findings }: RoleCatalogue, name: string): RoleFinding[] {
  return findings.filter(
    ({ kind, path }) => (kind === "broken" || kind === "skipped") && keyOf(path).endsWith(`/${keyOf(name)}.md`),
  );
}

/** What a name that is no role was probably meant to be. */
export function roleHint(catalogue: RoleCatalogue, name: string): string | undefined {
  const [broken] = brokenFilesOf(catalogue, name);
  if (broken) return `${broken.path} was skipped: ${broken.reason.replace(/\.$/, "")}.`;
  const match = nearest(
    name,
    catalogue.roles.map((role) => role.name),
  );
  return match && `Did you mean '${match}'?`;
}

export function roleNotFound(catalogue: RoleCatalogue, name: string): NotFoundError {
  return new NotFoundError(
    [`no role '${name}'.`, roleHint(catalogue, name), "List them with: nbs-agent roles"].filter(Boolean).join(" "),
  );
}
