// What each scope says, before any of them wins.
import { NbsError, pathExists } from "@nbs/core";
import { typedValue } from "./file/parse.ts";
import { readSettingsFile } from "./file/read.ts";
import { ANY_NAME, checkReference, DEFINITIONS, type Key, matchKey, parseValue, variableOf } from "./keys.ts";
import type { Value } from "./kinds.ts";
import { type FileScope, scopeFile, scopesOf } from "./scopes.ts";

export interface Statement {
  key: Key;
  value: Value;
  scope: FileScope | "environment";
  file?: string;
  line?: number;
}

export interface Layers {
  /** In the order of their scopes. */
  statements: Statement[];
  /** A key of each team member that a file names. */
  members: Key[];
  warnings: string[];
  faults: NbsError[];
}

export function originOf({ key, file, line }: Statement): string {
  return file ? `${file}:${line}` : variableOf(key.name);
}

function misnamedFile(file: string): string[] {
  const other = file.replace(/\.yaml$/, ".yml");
  return other !== file && pathExists(other) ? [`${other} is not read. Rename it to ${file}.`] : [];
}

function keyOfVariable(variable: string): Key | undefined {
  for (const [pattern] of DEFINITIONS) {
    const match = new RegExp(`^${variableOf(pattern).replace(ANY_NAME.toUpperCase(), "(\\w+)")}$`).exec(variable);
    if (match) return matchKey(pattern.replace(ANY_NAME, match[1]?.toLowerCase().replaceAll("_", "-") ?? ""))?.key;
  }
  return undefined;
}

export function readLayers(root: string): Layers {
  const layers: Layers = { statements: [], members: [], warnings: [], faults: [] };
  const attempt = (step: () => unknown): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof NbsError)) throw error;
      layers.faults.push(error);
    }
  };
  const addFile = (scope: FileScope, file: string): void => {
    const parsed = readSettingsFile(file);
    layers.warnings.push(...(parsed?.warnings ?? misnamedFile(file)));
    layers.members = layers.members.concat(parsed?.members ?? []);
    for (const { key, raw, line } of parsed?.entries.values() ?? []) {
      if (raw === null) continue;
      attempt(() => layers.statements.push({ key, value: parseValue(key, raw, `${file}:${line}`), scope, file, line }));
    }
  };
  for (const scope of scopesOf(root)) attempt(() => addFile(scope, scopeFile(root, scope)));
  for (const [variable, text] of Object.entries(process.env)) {
    const key = variable.startsWith("NBS_") ? keyOfVariable(variable) : undefined;
    if (!key || !text) continue;
    const scope = "environment";
    attempt(() => layers.statements.push({ key, value: parseValue(key, typedValue(key, text), variable), scope }));
  }
  const set = layers.statements.map(({ key }) => key);
  for (const one of layers.statements) attempt(() => checkReference(one.key, one.value, set, originOf(one)));
  return layers;
}
