// The shape of a row in the table of hosts.
import { isAbsolute, join, resolve } from "node:path";
import type { InstallScope, Place } from "../payload.ts";

export type CommandFormat = "markdown" | "gemini" | "qwen" | "workflow" | "plain";
export type AgentFormat =
  "claude" | "codex" | "gemini" | "opencode" | "augment" | "cline" | "codebuddy" | "copilot" | "cursor" | "basic";
export type RulesFormat = "plain" | "augment" | "trae";
export type AllowFormat = "claude" | "codex" | "gemini" | "opencode" | "codebuddy";

/**
 * Where a host looks in one scope. A local path starts at the project, and a global one at the host's own folder,
 * or with `~/` at the home folder.
 */
export interface Layout {
  /** Every folder that it reads skills from, the best first. */
  skills: readonly string[];
  commands?: string;
  agents?: string;
  /** The instruction file that gets the managed block. */
  block?: string;
  /** A file that it reads in place of `block`, if there is one. */
  override?: string;
  /** Files that it reads only while `block` is missing. */
  fallbacks?: readonly string[];
  /** A folder of rules, which gets a file of NBS's own in place of a block. */
  rules?: string;
  /** The settings file, or the folder of policies, that says which commands run unasked. */
  allow?: string;
  /** What the user should know of an install in this scope. */
  note?: string;
}

export interface Host extends Record<InstallScope, Layout> {
  name: string;
  title: string;
  /** What its row rests on: a run of the real host, its vendor's documents, or other people's. */
  basis: "run" | "vendor" | "second-hand";
  /** Programs whose presence shows that it is installed. */
  programs: readonly string[];
  /** Its own folder, below the home folder. */
  folder: string;
  /** The variable that moves that folder, and where the folder then is below its value. */
  movedBy?: { variable: string; below?: string };
  /** What in the home folder shows that it is installed, if not just its own folder. */
  signs?: readonly string[];
  formats: { commands?: CommandFormat; agents?: AgentFormat; rules?: RulesFormat; allow?: AllowFormat };
}

export function hostFolder({ folder, movedBy }: Host, { root, home, env }: Place): string {
  const value = movedBy && env[movedBy.variable];
  // The XDG specification has a relative path ignored.
  if (!value || (movedBy.variable.startsWith("XDG_") && !isAbsolute(value))) return join(home, folder);
  return resolve(root, value, movedBy.below ?? "");
}

/** The absolute form of a path in a layout. */
export function locate(path: string, host: Host, scope: InstallScope, place: Place): string {
  if (path.startsWith("~/")) return join(place.home, path.slice(2));
  return join(scope === "local" ? place.root : hostFolder(host, place), path);
}
