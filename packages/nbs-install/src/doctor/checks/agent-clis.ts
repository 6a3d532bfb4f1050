import { resolve } from "node:path";
import { expandHome, findProgram, pathExists } from "@nbs/core";
import { settingsRoot } from "nbs-config";
import type { Place } from "../../payload.ts";
import { type Examination, type Fault, problem, warning } from "../check.ts";
import { type Needs, neededRuntimes, trustedSettings } from "../needs.ts";
import { probe } from "../probe.ts";
import { compareVersions, TESTED_CLIS } from "../tested-clis.ts";

interface Seen {
  /** For the summary. */
  found?: string;
  fault?: Fault;
}

const minorOf = (version: string): string => version.replace(/\.\d+$/, "");

function whenMissing(name: string, program: string, isConfigured: boolean, needs: Needs): Fault | undefined {
  const setting = needs.get(name);
  if (isConfigured) {
    return (needs.has(name) ? problem : warning)(
      `The setting runtimes.${name}.command names ${program}, which is not found.`,
      "Install that program, or mend the setting.",
    );
  }
  if (!needs.has(name)) return undefined;
  const remedy = `Run: npm install -g ${TESTED_CLIS[name]?.package}, or choose another: nbs-config set ${setting ?? "runtime"} NAME`;
  return setting === undefined
    ? warning(`${name}, on which agents run by default, is not on PATH.`, remedy)
    : problem(`${name} is not on PATH, and the setting ${setting} needs it.`, remedy);
}

async function askVersion(name: string, command: readonly string[], needs: Needs): Promise<Seen> {
  const tested = TESTED_CLIS[name];
  // Nothing says what `--version` would do to a CLI of the user's own.
  if (!tested) return { found: name };
  const { stdout, complaint, hasTimedOut } = await probe([...command, "--version"]);
  const version = complaint === undefined ? /\d+\.\d+\.\d+/.exec(stdout)?.[0] : undefined;
  const install = `npm install -g ${tested.package}@${tested.version}`;
  if (version === undefined) {
    const isBroken = complaint !== undefined && !hasTimedOut && needs.has(name);
    const finding = `${command.join(" ")} --version gives no version: ${complaint ?? "it prints none"}`;
    return {
      found: name,
      fault: (isBroken ? problem : warning)(finding, `Try it yourself, or install it again: ${install}`),
    };
  }
  const found = `${name} ${version}`;
  if (compareVersions(version, tested.version) < 0) {
    const finding = `${found} is older than ${tested.version}, with which NBS is tested, and may lack hooks that NBS needs.`;
    return { found, fault: warning(finding, `Update it: ${install}`) };
  }
  if (minorOf(version) === minorOf(tested.version)) return { found };
  const finding = `${found} is newer than ${tested.version}, with which NBS is tested.`;
  return { found, fault: warning(finding, `If its agents miss messages, update NBS, or go back: ${install}`) };
}

export async function checkAgentClis({ root }: Place): Promise<Examination> {
  const runtimes = trustedSettings(root)?.runtimes ?? {};
  const needs = neededRuntimes(root);
  const names = new Set([
    ...Object.keys(TESTED_CLIS),
    ...Object.keys(runtimes).filter((name) => runtimes[name]?.command),
  ]);
  const look = (name: string): Seen | Promise<Seen> => {
    const configured = runtimes[name]?.command;
    const [first = name, ...words] = configured ?? [];
    const program = first.includes("/") ? resolve(settingsRoot(root), expandHome(first)) : findProgram(first);
    return program !== undefined && pathExists(program)
      ? askVersion(name, [program, ...words], needs)
      : { fault: whenMissing(name, first, configured !== undefined, needs) };
  };
  const seen = await Promise.all([...names].map(look));
  return {
    summary: seen.flatMap(({ found }) => found ?? []).join(", ") || "None found",
    faults: seen.flatMap(({ fault }) => fault ?? []),
  };
}
