// Where the tests run as root, this runs programs as `nobody`: a real uid, with no group or capability of root's.
//
// The build, Node and the agent CLIs may lie under a folder that only root can enter. No mode is changed for that.
// Each program gets a mount namespace, in which an empty folder covers the closed one and holds just what is needed.
// Where that fails, for lack of namespaces or as the files themselves are private, the program keeps one capability,
// which lets it past file modes.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { installRoot, toolsFolder } from "@nbs/core";
import { AGENT_NAMES, agentFolder, agentProgram } from "./agents/catalogue.ts";
import type { CommandLine } from "./isolation.ts";

export const NOBODY: number = 65534;

const FIRST_FD = 10;
const BECOME = [`--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"];
// Claude Code lets root skip permissions only with this variable. An ordinary user must do without.
const PLAIN_ENVIRONMENT = ["env", "-u", "IS_SANDBOX"];

/** The highest folder above `path` that others cannot enter. */
function closedAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return closedAbove(folder) ?? (statSync(folder).mode & 0o001 ? undefined : folder);
}

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

function mountSteps(folders: readonly string[]): string[] {
  const real = folders.filter(existsSync).map((folder) => realpathSync(folder));
  const hidden = real.filter(closedAbove);
  const covers = new Set(hidden.flatMap((folder) => closedAbove(folder) ?? []));
  // Each is opened before it is covered, and bound from its descriptor.
  return [
    ...hidden.map((folder, at) => `exec ${FIRST_FD + at}<${quoted(folder)}`),
    ...[...covers].map((folder) => `mount -n -t tmpfs -o mode=755 none ${quoted(folder)}`),
    ...hidden.flatMap((folder, at) => [
      `(umask 022; mkdir -p ${quoted(folder)})`,
      `mount -n --no-canonicalize --bind /proc/self/fd/${FIRST_FD + at} ${quoted(folder)}`,
      `exec ${FIRST_FD + at}<&-`,
    ]),
  ];
}

/** The words to put before a command of the sandbox in `scratch`. */
export function asOrdinaryUser(scratch: string): CommandLine {
  const build = ["packages", "docs"].map((folder) => join(installRoot(), folder));
  const steps = mountSteps([scratch, dirname(process.execPath), ...build, dirname(agentFolder("claude"))]);
  const plain: CommandLine = ["setpriv", ...BECOME, "--inh-caps=-all", ...PLAIN_ENVIRONMENT];
  const script = [...steps, 'exec "$@"'].join(" && ");
  const [program, ...args]: CommandLine =
    steps.length > 0 ? ["unshare", "--mount", "bash", "--norc", "-c", script, "bash", ...plain] : plain;
  const programs = [
    process.execPath,
    join(toolsFolder(), "nbs-agent"),
    ...AGENT_NAMES.map((name) => agentProgram(name)),
  ];
  const canRunAll = ["sh", "-c", 'for file; do [ -r "$file" ] && [ -x "$file" ] || exit; done', "sh"];
  if (spawnSync(program, [...args, ...canRunAll, ...programs.filter(existsSync)]).status === 0)
    return [program, ...args];
  const capability = ["--securebits=+no_setuid_fixup", "--inh-caps=-all,+dac_override", "--ambient-caps=+dac_override"];
  return ["setpriv", ...BECOME, ...capability, ...PLAIN_ENVIRONMENT];
}
