import { type CommandDefinition, findRoot, JSON_OPTION, printJson, printLines, ROOT_OPTION } from "@nbs/core";
import { findKey } from "../keys.ts";
import { showValue, type Value } from "../kinds.ts";
import type { Setting } from "../resolve.ts";
import { listSettings } from "../settings.ts";
import { settingsRoot } from "../settings-root.ts";

const ALIGNED_WIDTH = 32;

function asJson({ key, value, scope, sources }: Setting): object {
  const origin = sources.findLast(({ status }) => status === "used")?.origin ?? null;
  return { key, value: value ?? null, scope, origin, sources };
}

/** A value for one line of output. */
export function cell(value: Value | undefined): string {
  const text = value === undefined ? "" : showValue(value);
  return /[\x00-\x1f]/.test(text) ? JSON.stringify(text) : text || "(none)";
}

type Row = [key: string, value: string, from: string];

function rowsOf({ key, value, sources }: Setting): Row[] {
  const used = sources.filter(({ status }) => status === "used").map(({ scope, origin }) => `${scope} (${origin})`);
  const ignored = sources.filter(({ status }) => status === "ignored");
  return [
    [key, cell(value), used.join(" + ") || "default"],
    ...ignored.map((one): Row => [key, cell(one.value), `ignored: ${one.scope} (${one.origin}) is not trusted`]),
  ];
}

export const get: CommandDefinition = {
  summary: "Print the value in force",
  arguments: [{ name: "key" }],
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  details: "A list is printed one item per line. A key with no value prints nothing.",
  example: "nbs-config get mode",
  run({ arg, option, flag }): void {
    const settings = listSettings(settingsRoot(findRoot(option("root"))), arg("key"));
    const isList = findKey(arg("key")).kind.merge !== undefined;
    const lines = ({ value }: Setting): string[] => {
      if (value === undefined) return [];
      return isList && Array.isArray(value) ? value : [showValue(value)];
    };
    if (flag("json")) printJson(settings.map(asJson));
    else printLines(settings.flatMap(lines));
  },
};

export const list: CommandDefinition = {
  summary: "Show every key, its value and where that came from",
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-config list",
  run({ option, flag }): void {
    const settings = listSettings(settingsRoot(findRoot(option("root"))));
    const rows = settings.flatMap(rowsOf);
    const width = (column: 0 | 1): number =>
      rows.reduce((most, row) => Math.max(most, row[column].length > ALIGNED_WIDTH ? 0 : row[column].length), 0);
    const [keys, values] = [width(0), width(1)];
    if (flag("json")) printJson(settings.map(asJson));
    else printLines(rows.map(([key, value, from]) => `${key.padEnd(keys)}  ${value.padEnd(values)}  ${from}`));
  },
};
