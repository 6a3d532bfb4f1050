// `config.yaml` is flat `key: value` lines, read here by hand: a YAML library would add a fifth to
// the time of every publish. A line that cannot be used is named in a warning and changes nothing.
import { join } from "node:path";
import { explain, NbsError, nearest, parseInteger, readTextFile, unlessMissing } from "@nbs/core";
import { excerpt } from "./excerpt.ts";
import { BYTES, COUNT, parseQuantity, SECONDS, type Units } from "./quantity.ts";
import { warnOnce } from "./warn-once.ts";

export interface BusConfig {
  /** In seconds; 0 is off. */
  dedupWindow: number;
  /** In seconds; 0 is off. */
  ackTimeout: number;
  retentionMaxBytes: number;
  /** Decisions logged between two checkpoints; 1 or more. */
  pythiaInterval: number;
}

interface Setting {
  key: string;
  field: keyof BusConfig;
  units: Units;
  min: number;
  examples: string;
}

const DEFAULTS: BusConfig = { dedupWindow: 0, ackTimeout: 0, retentionMaxBytes: 16 * 1024 * 1024, pythiaInterval: 10 };
const SETTINGS: readonly Setting[] = [
  { key: "dedup-window", field: "dedupWindow", units: SECONDS, min: 0, examples: "300, 5m or 0" },
  { key: "ack-timeout", field: "ackTimeout", units: SECONDS, min: 0, examples: "120, 2m or 0" },
  { key: "retention-max-bytes", field: "retentionMaxBytes", units: BYTES, min: 1, examples: "16777216 or 16 MB" },
  { key: "pythia-interval", field: "pythiaInterval", units: COUNT, min: 1, examples: "10" },
];
const OFF = /^(off|no|false|none|never|disabled)$/i;
const MAX_WARNINGS = 10;

const unquote = (text: string): string => text.trim().replace(/^["'“‘](.*)["'”’]$/s, "$1");

function findSetting(key: string): Setting | undefined {
  const exact = SETTINGS.find((setting) => setting.key === key);
  if (exact) return exact;
  const letters = key.toLowerCase().replace(/[-_\s]/g, "");
  return SETTINGS.find(({ field }) => field.toLowerCase() === letters);
}

function parseValue(text: string, { units, min }: Setting): number | undefined {
  // Plain digits come first, which spares `publish` the compiling of the other patterns.
  const value = parseInteger(text) ?? (OFF.test(text) ? 0 : parseQuantity(text.trim(), units));
  return value !== undefined && value >= min ? value : undefined;
}

function unknownKey(key: string, path: string): string {
  const match = nearest(
    key,
    SETTINGS.map((setting) => setting.key),
  );
  return `unknown config key '${excerpt(key)}' in ${path}${match ? `. Did you mean '${match}'?` : ""}`;
}

/** The settings in a file's text, and what to tell its author. `path` is only for those messages. */
export function parseConfig(text: string, path: string): { config: BusConfig; problems: string[] } {
  const config = { ...DEFAULTS };
  const problems: string[] = [];
  const spellings = new Map<Setting, { key: string; line: number }>();
  let section: string | undefined;
  for (const [index, commented] of text.split("\n").entries()) {
    const line = commented.split("#", 1)[0] ?? "";
    if (line === "") continue;
    const separator = line.search(/[:=]/);
    const key = unquote(separator < 0 ? (line.trim().split(/\s/, 1)[0] ?? "") : line.slice(0, separator));
    const setting = findSetting(key);
    const where = `${path}, line ${index + 1}`;
    if (separator < 0) {
      if (setting) problems.push(`no colon after ${setting.key} in ${where}. Write '${setting.key}: <value>'.`);
      continue;
    }
    const written = unquote(line.slice(separator + 1));
    const isIndented = /^\s/.test(line);
    if (!isIndented) section = written === "" && !setting ? key : undefined;
    if (written === "") continue;
    if (!setting || section !== undefined) {
      problems.push(unknownKey(section === undefined ? key : `${section}.${key}`, path));
      continue;
    }
    if (isIndented) problems.push(`indented config key '${key}' in ${where}. It counts, but remove the indent.`);
    const value = parseValue(written, setting);
    if (value === undefined) {
      problems.push(
        `invalid ${setting.key} value '${excerpt(written)}' in ${where} is ignored. Write it like ${setting.examples}.`,
      );
      continue;
    }
    // Whoever adds `dedup_window` above `dedup-window` has not seen that they are one setting.
    const earlier = spellings.get(setting);
    if (earlier && earlier.key !== key && key === setting.key && config[setting.field] !== value) {
      problems.push(`${key} in ${where} overrides '${excerpt(earlier.key)}' on line ${earlier.line}. Remove one.`);
    }
    spellings.set(setting, { key, line: index + 1 });
    config[setting.field] = value;
  }
  return { config, problems };
}

export function configPath(dir: string): string {
  return join(dir, "config.yaml");
}

function readConfigText(path: string): string {
  try {
    return unlessMissing(() => readTextFile(path)) ?? "";
  } catch (error) {
    if (error instanceof NbsError) throw error;
    warnOnce(`using default settings, as ${path} cannot be read: ${explain(error).replace(`${path}: `, "")}`);
    return "";
  }
}

/** The bus's settings, read afresh. Throws only if the file is over 1 MiB. */
export function readBusConfig(dir: string): BusConfig {
  const path = configPath(dir);
  const { config, problems } = parseConfig(readConfigText(path), path);
  for (const problem of problems.slice(0, MAX_WARNINGS)) warnOnce(problem);
  if (problems.length > MAX_WARNINGS) warnOnce(`${problems.length - MAX_WARNINGS} more bad lines in ${path}`);
  return config;
}
