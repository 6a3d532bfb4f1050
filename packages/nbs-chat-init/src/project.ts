import { basename } from "node:path";
import { resolveFolder, statePath, UsageError } from "@nbs/core";
import { chatPath, type RuntimeChoice } from "nbs-agent";
import { decisionLogPath } from "nbs-scribe";

export type TeamMember = "scribe" | "pythia" | "claude";

export interface InitOptions extends RuntimeChoice {
  /** The chat's name, from which the other names are made. */
  name: string;
  /** The default is the current folder. */
  root?: string;
  projectName?: string;
  dryRun?: boolean;
  compactLog?: boolean;
  /** All three stand for the whole team, which the settings may describe otherwise. */
  spawn?: readonly TeamMember[];
  /** Keeps all state, and only starts the agents. */
  spawnOnly?: boolean;
}

/** The names and paths that follow from the options. */
export interface Project {
  root: string;
  chatName: string;
  displayName: string;
  id: string;
  bus: string;
  chat: string;
  log: string;
}

// Leaves room in a file name for the longest suffix, that of an archived chat's own archives.
const MAX_NAME_LENGTH = 160;

function checkOptions({ name, projectName, spawn = [], spawnOnly }: InitOptions): void {
  if (name === "") throw new UsageError("Missing required argument: --name=NAME. Name the chat, as in --name=dev.");
  if (!/^[\w-]+$/.test(name)) {
    throw new UsageError(`CHAT_NAME contains invalid characters: '${name}'. Use letters, digits, _ and -.`);
  }
  if (name.length > MAX_NAME_LENGTH)
    throw new UsageError(`CHAT_NAME is too long. Use at most ${MAX_NAME_LENGTH} characters.`);
  if (projectName !== undefined && !/^[\w. -]+$/.test(projectName)) {
    throw new UsageError(
      `PROJECT_NAME contains invalid characters: '${projectName}'. Use letters, digits, spaces, _, . and -.`,
    );
  }
  if (spawnOnly && spawn.length === 0) {
    throw new UsageError("--spawn-only requires --spawn-scribe, --spawn-pythia, or --spawn-all");
  }
}

export function describeProject(options: InitOptions): Project {
  checkOptions(options);
  // NBS_ROOT and enclosing projects do not count here: init deletes things, so it never guesses where.
  const root = resolveFolder(options.root ?? ".", "Project directory");
  return {
    root,
    chatName: options.name,
    displayName: options.projectName ?? (basename(root).replace(/[\x00-\x1f\x7f]/g, " ") || root),
    id: process.getBuiltinModule("node:crypto").createHash("sha256").update(root).digest("hex").slice(0, 4),
    bus: statePath(root, "events"),
    chat: chatPath(root, options.name),
    log: decisionLogPath(root, options.name),
  };
}
