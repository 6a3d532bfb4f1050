// NBS writes no hook into a host's settings. But they can turn all hooks off, or hold one of the user's that runs NBS.
import { join, resolve } from "node:path";
import { isRecord } from "@nbs/core";
import type { Place } from "../../payload.ts";
import { attempt, type Fault, problem, warning } from "../check.ts";
import { neededRuntimes } from "../needs.ts";
import { missingInHooks, readHostSettings } from "./commands.ts";

interface HookHost {
  /** Later wins. */
  files(place: Place): string[];
  /** Each key that turns hooks off, and the value with which it does. */
  switches: Readonly<Record<string, boolean>>;
}

// Not "move it aside": an update would take that for the removal of NBS's rules.
const MEND = "Mend it in place, so that its settings stay.";

const CLAUDE_MANAGED = process.platform === "darwin" ? "/Library/Application Support/ClaudeCode" : "/etc/claude-code";

const HOOK_HOSTS: Readonly<Record<string, HookHost>> = {
  claude: {
    files: ({ root, home, env }): string[] => [
      resolve(env.CLAUDE_CONFIG_DIR || join(home, ".claude"), "settings.json"),
      join(root, ".claude/settings.json"),
      join(root, ".claude/settings.local.json"),
      join(CLAUDE_MANAGED, "managed-settings.json"),
    ],
    switches: { disableAllHooks: true },
  },
  codex: {
    files: ({ root, home, env }): string[] =>
      [env.CODEX_HOME || join(home, ".codex"), join(root, ".codex")].flatMap((folder) =>
        ["hooks.json", "config.toml"].map((name) => resolve(folder, name)),
      ),
    switches: { "features.hooks": false, "features.codex_hooks": false },
  },
  gemini: {
    files: ({ root, home, env }): string[] =>
      [env.GEMINI_CLI_HOME || home, root].map((folder) => resolve(folder, ".gemini/settings.json")),
    switches: { "hooksConfig.enabled": false },
  },
};

function valueAt(settings: unknown, key: string): unknown {
  return key.split(".").reduce((parent, name) => (isRecord(parent) ? parent[name] : undefined), settings);
}

function faultsOf(name: string, { files, switches }: HookHost, place: Place, isNeeded: boolean): Fault[] {
  const read = new Map<string, Record<string, unknown>>();
  const examine = (path: string): Fault[] => {
    read.set(path, readHostSettings(path));
    return missingInHooks(read.get(path)?.hooks, place).map((program) =>
      problem(`A hook in ${path} runs ${program}, which is not found.`, "Mend or remove that hook."),
    );
  };
  const faults = [...new Set(files(place))].flatMap((path) => attempt(path, () => examine(path), "warning", MEND));
  for (const [key, off] of Object.entries(switches)) {
    const [path, settings] = [...read].findLast(([, each]) => valueAt(each, key) !== undefined) ?? [];
    if (valueAt(settings, key) !== off) continue;
    const finding = `${path} turns hooks off, so agents on ${name} report no state and get no messages.`;
    faults.push((isNeeded ? problem : warning)(finding, `Remove ${key} from that file.`));
  }
  return faults;
}

export function hostHookFaults(place: Place): Fault[] {
  const needs = neededRuntimes(place.root);
  return Object.entries(HOOK_HOSTS).flatMap(([name, host]) => faultsOf(name, host, place, needs.has(name)));
}
