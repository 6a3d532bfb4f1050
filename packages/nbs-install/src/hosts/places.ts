import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { findProgram } from "@nbs/core";
import type { InstallScope, Place } from "../payload.ts";
import { type Host, hostFolder, type Layout, locate } from "./host.ts";
import { CODEX, HOSTS } from "./table.ts";

export type PathKind = "file" | "block" | "settings";

const OWN_NAME = /^nbs($|[-./])/;
/** A backup holds the user's work. */
const BACKUP = /\.bak\.\d+$/;

function hasFolder(host: Host, place: Place): boolean {
  if (host.signs) return host.signs.some((sign) => existsSync(join(place.home, sign)));
  const folder = hostFolder(host, place);
  // Antigravity makes Gemini CLI's folder too, but not its settings.
  return existsSync(host.name === "gemini" ? join(folder, "settings.json") : folder);
}

/** The hosts whose program is on the PATH, or whose own folder exists. */
export function detectHosts(place: Place): string[] {
  const hasProgram = (host: Host): boolean => host.programs.some((name) => findProgram(name, place.env.PATH ?? ""));
  return HOSTS.filter((host) => hasProgram(host) || hasFolder(host, place)).map((host) => host.name);
}

/** Codex's settings: the user's, then the project's. */
export function codexConfigs(place: Place): string[] {
  return [...new Set([join(hostFolder(CODEX, place), "config.toml"), join(place.root, ".codex/config.toml")])];
}

function knownPaths(kind: PathKind, layout: Layout): (string | undefined)[] {
  const { skills, commands, agents, rules, block, override, allow } = layout;
  const isSettings = allow?.endsWith(".json");
  if (kind === "block") return [block, override];
  if (kind === "settings") return isSettings ? [allow, allow?.replace(/opencode\.json$/, "$&c")] : [];
  return [...skills, commands, agents, rules, isSettings ? undefined : allow];
}

/** Whether some version of NBS could own a file, a block or settings at this path. It looks only at the path's text. */
export function isHostPath(kind: PathKind, path: string, scope: InstallScope, place: Place): boolean {
  if (path !== resolve(path) || path.includes("\0")) return false;
  // A variable that moves a host's folder may have been set since the install.
  const known = [place, { ...place, env: {} }].flatMap((where) =>
    HOSTS.flatMap((host) => knownPaths(kind, host[scope]).flatMap((at) => (at ? locate(at, host, scope, where) : []))),
  );
  if (kind !== "file") return known.includes(path);
  const isOwnIn = (folder: string): boolean =>
    path.startsWith(`${folder}/`) && OWN_NAME.test(path.slice(folder.length + 1));
  return !BACKUP.test(path) && known.some(isOwnIn);
}
