import { NbsError } from "@nbs/core";
import { ignoredWarnings } from "./ignored.ts";
import { ANY_NAME, DEFINITIONS, findKey, type Key } from "./keys.ts";
import { readLayers } from "./layers.ts";
import { type Resolved, resolveAll, type Setting } from "./resolve.ts";
import type { Settings } from "./schema.ts";
import { warnOnce } from "./warn-once.ts";

const MAX_IGNORED_WARNINGS = 20;
const MAX_LISTED_FAULTS = 20;

/** Its error names up to `maxFaults` faults, one on each line. */
function resolveOrThrow(root: string, only?: Key, maxFaults: number = 1): Resolved[] {
  const { statements, members, warnings, faults } = readLayers(root);
  for (const warning of warnings) warnOnce(warning);
  const [first, ...others] = faults.slice(0, maxFaults);
  if (first && others.length === 0) throw first;
  if (first) {
    const lines = [first.message, ...others.map(({ prefix, message }) => prefix + message)];
    throw new NbsError(lines.join("\n"), { exitCode: first.exitCode });
  }
  const resolved = resolveAll(root, statements, only ? [only] : members).filter(
    ([key]) => !only || key.name === only.name,
  );
  for (const warning of resolved.flatMap(ignoredWarnings).slice(0, MAX_IGNORED_WARNINGS)) warnOnce(warning);
  return resolved;
}

/** Every key, or the one named, with its value and each place that sets it. */
export function listSettings(root: string, key?: string): Setting[] {
  const resolved =
    key === undefined ? resolveOrThrow(root, undefined, MAX_LISTED_FAULTS) : resolveOrThrow(root, findKey(key));
  return resolved.map(([, setting]) => setting);
}

type Tree = Record<string, unknown>;

const camelCase = (part: string): string => part.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** The settings in force in a project, from all scopes and the environment. Each warning is printed once per process. */
export function loadSettings(root: string): Settings {
  const settings: Tree = {};
  for (const [pattern] of DEFINITIONS) {
    // Without a prototype, as people choose the names in a map.
    if (pattern.includes(ANY_NAME)) settings[camelCase(pattern.replace(/\..*/, ""))] = Object.create(null);
  }
  for (const [{ name, pattern, kind }, { value }] of resolveOrThrow(root)) {
    const parts = name.split(".").map((part, at) => (pattern.split(".")[at] === ANY_NAME ? part : camelCase(part)));
    let tree = settings;
    for (const part of parts.slice(0, -1)) {
      tree[part] ??= {};
      tree = tree[part] as Tree;
    }
    tree[parts.at(-1) ?? name] = value !== undefined && kind.expand ? kind.expand(value) : value;
  }
  return settings as Settings;
}
