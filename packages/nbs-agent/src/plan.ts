// Deciding how an agent is launched. Flags win over its role, and the role over the settings.
import { resolve } from "node:path";
import { expandHome, findProgram, NbsError, pathExists, UsageError, warn } from "@nbs/core";
import { loadSettings, type Mode, type Settings, settingsRoot } from "nbs-config";
import { isModelName, roleModel } from "./model.ts";
import {
  brokenFilesOf,
  type FoundRole,
  findRole,
  loadRoles,
  type RoleCatalogue,
  roleHint,
  roleNotFound,
} from "./roles/catalogue.ts";
import { findRuntime, RUNTIME_NAMES, runtimeOf } from "./runtimes/registry.ts";
import type { Runtime } from "./runtimes/runtime.ts";

export interface RuntimeChoice {
  runtime?: string;
  model?: string;
}

export interface AgentChoice extends RuntimeChoice {
  root: string;
  role?: string;
  /** A word that names the role if there is one of that name, as after the `@` that starts a task. */
  mention?: string;
  mode?: Mode;
}

export interface AgentPlan {
  /** What was asked for outright, and so holds for its later launches whatever the settings say. */
  chosen: Pick<AgentChoice, "runtime" | "model" | "role" | "mode">;
  runtime: Runtime;
  /** The program, and the arguments that the user's settings put first. */
  command: [program: string, ...args: string[]];
  /** The arguments that the user's settings add. */
  args: readonly string[];
  model: string | undefined;
  mode: Mode;
  trustFolders: boolean;
  notify: string | undefined;
  wakeLimit: number;
  language: string | undefined;
  role: FoundRole | undefined;
  /** Every role of the project. */
  roles: readonly FoundRole[];
  /** False where its role's tools leave it no way to run a command. */
  hasShell: boolean;
  /** What the launching command must tell the user, as labels and texts. */
  notes: [label: string, text: string][];
}

const MODE_NOTES: Readonly<Record<Mode, string>> = {
  yolo: "yolo (permissions are skipped: the agent runs any command without asking)",
  ask: "ask (its requests for permission wait for you; see nbs-agent approvals)",
};

function chooseRole(catalogue: RoleCatalogue, { role: named, mention }: AgentChoice): FoundRole | undefined {
  const name = named ?? mention;
  if (name === undefined) return undefined;
  const role = findRole(catalogue, name);
  // A misspelt role must not start an agent without that role's limits. Any other @word is just text.
  if (!role && (named !== undefined || roleHint(catalogue, name))) throw roleNotFound(catalogue, name);
  for (const { path, reason } of role ? brokenFilesOf(catalogue, name) : []) warn(`skipping ${path}: ${reason}.`);
  const own = catalogue.findings.find(({ kind, name: lost }) => kind === "shadowed" && lost === role?.name);
  if (own && role?.source === "built-in") {
    warn(`the built-in role '${role.name}' is used, not ${own.path}. To use yours, move it to .nbs/roles/.`);
  }
  for (const doubt of role?.doubts ?? []) warn(`${role?.path}: ${doubt}.`);
  return role;
}

function runtimeOfRole({ runtime: name, path }: FoundRole): string | undefined {
  // A role may come with a cloned project, and must not turn a task's text into a command.
  const allowed = RUNTIME_NAMES.filter((known) => runtimeOf(known).hasModel);
  if (name === undefined || allowed.includes(name)) return name;
  throw new UsageError(`${path}: its runtime is '${name}'. Use one of: ${allowed.join(", ")}, or give --runtime.`);
}

function findCommand(runtime: Runtime, settings: Settings, root: string): AgentPlan["command"] {
  const configured = settings.runtimes[runtime.name]?.command;
  const [name = runtime.program, ...args] = configured ?? [];
  const program = name.includes("/") ? resolve(root, expandHome(name)) : findProgram(name);
  if (program !== undefined && pathExists(program)) return [program, ...args];
  const fix = configured
    ? `Mend the setting runtimes.${runtime.name}.command`
    : `Put it on your PATH (${runtime.installHint})`;
  throw new NbsError(`Required tool not found: ${name}. ${fix}.`);
}

function notesOn(runtime: Runtime, role: FoundRole | undefined, mode: Mode): AgentPlan["notes"] {
  const notes: AgentPlan["notes"] = runtime.hooks ? [["Mode", MODE_NOTES[mode]]] : [];
  notes.push(...(runtime.notes?.(mode) ?? []));
  if (!role) return notes;
  const origin = role.source === "built-in" ? "" : `, from ${role.path}`;
  notes.push(["Role", `${role.name}${origin}${role.replacesBuiltIn ? ", which replaces the built-in role" : ""}`]);
  const hasLimits = role.tools !== undefined || role.deniedTools.length > 0;
  const gap = runtime.toolLimits ? runtime.toolLimits(role).gap : hasLimits && "any of them";
  if (gap) notes.push(["Tools", `the ${runtime.name} runtime cannot enforce ${gap}`]);
  return notes;
}

/** Changes nothing, so call it before making anything. */
export function makePlan(choice: AgentChoice): AgentPlan {
  const root = settingsRoot(choice.root);
  const settings = loadSettings(root);
  const own = Object.keys(settings.runtimes).filter((name) => settings.runtimes[name]?.command);
  const mayHaveRole = choice.role !== undefined || findRuntime(choice.runtime ?? settings.runtime, own).hasModel;
  const catalogue: RoleCatalogue = mayHaveRole ? loadRoles(choice.root) : { roles: [], findings: [] };
  const role = chooseRole(catalogue, choice);
  const runtime = findRuntime(choice.runtime ?? (role && runtimeOfRole(role)) ?? settings.runtime, own);
  const model = choice.model ?? (role && roleModel(role, settings.profile)) ?? settings.model;
  if (model !== undefined && !isModelName(model)) {
    throw new UsageError(`model name contains unsafe characters: '${model}'. Give a name such as sonnet or opus[1m].`);
  }
  const mode = choice.mode ?? (role?.onlyPlans ? "ask" : settings.mode);
  const [program, ...words] = findCommand(runtime, settings, root);
  const args = settings.runtimes[runtime.name]?.args ?? [];
  const isBuiltIn = RUNTIME_NAMES.includes(runtime.name);
  return {
    chosen: { runtime: choice.runtime, model: choice.model, role: role?.name, mode: choice.mode },
    runtime,
    // A user's own command line is a pattern, which its runtime fills in.
    command: isBuiltIn ? [program, ...words] : [program],
    args: isBuiltIn ? args : [...words, ...args],
    model,
    mode,
    trustFolders: settings.trustFolders,
    notify: settings.notify,
    wakeLimit: settings.wakeLimit,
    language: settings.language,
    role,
    roles: catalogue.roles,
    hasShell: (role && runtime.toolLimits?.(role).hasShell) ?? true,
    notes: notesOn(runtime, role, mode),
  };
}
