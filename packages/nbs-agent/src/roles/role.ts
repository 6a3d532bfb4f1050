import { basename } from "node:path";
import { editDistance, isRecord, NbsError, readTextFile, warn } from "@nbs/core";
import { isModelName, isTier, type Tier } from "../model.ts";
import { splitFrontMatter } from "./front-matter.ts";

export interface Role {
  name: string;
  description: string;
  /** As written; `inherit` means none. */
  model: string | undefined;
  /** How strong a model the job needs. The `profile` setting turns it into one. */
  tier: Tier | undefined;
  /** `undefined` allows every tool, and an empty list none. */
  tools: string[] | undefined;
  deniedTools: string[];
  /** It asks to change nothing unasked, so it never runs with permissions skipped. */
  onlyPlans: boolean;
  /** What in the file was probably meant otherwise. */
  doubts: string[];
  runtime: string | undefined;
  listens: "mentions" | "all";
  /** The system prompt. */
  body: string;
  path: string;
}

/** A Markdown file that never meant to be a role, as opposed to a role with a mistake in it. */
export class NotARoleError extends NbsError {}

type Fields = ReadonlyMap<string, unknown>;

function textField(fields: Fields, key: string): string | undefined {
  const value = fields.get(key) ?? "";
  if (typeof value !== "string") throw new NbsError(`its ${key} is a list or a table. Write it as text, in quotes`);
  return /^(|~|null)$/.test(value.trim()) ? undefined : value.trim();
}

function choiceField<T extends string>(fields: Fields, key: string, allowed: readonly T[]): T | undefined {
  const text = textField(fields, key);
  const value = allowed.find((choice) => choice === text?.toLowerCase());
  if (text === undefined || value) return value;
  throw new NbsError(`its ${key} is '${text}'. Use one of: ${allowed.join(", ")}`);
}

function toolNames(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(toolNames);
  if (isRecord(value)) {
    const allowed = Object.keys(value).filter((name) => /^(true|yes|on)$/i.test(String(value[name])));
    if (allowed.length > 0) return allowed;
    throw new NbsError("its tools only says what is off. List the tools that it may use");
  }
  // Commas or spaces separate the names, except within the brackets of a rule such as Bash(git log:*).
  return String(value).match(/[\w*][\w.*/:-]*(?:\([^)]*\))?/g) ?? [];
}

function toolsField(fields: Fields): string[] | undefined {
  const value = fields.get("tools") ?? "";
  if (typeof value === "string" && /^(|~|null|inherit|all|all tools)$/i.test(value.trim())) return undefined;
  const names = [...new Set(toolNames(value))];
  return names.includes("*") ? undefined : names;
}

function modelField(fields: Fields): string | undefined {
  const written = textField(fields, "model");
  const model = written && /^(opus|sonnet|haiku|inherit)$/i.test(written) ? written.toLowerCase() : written;
  if (model === undefined || isModelName(model)) return model;
  throw new NbsError(`its model is '${model}'. Give a name such as sonnet, or inherit`);
}

/** A misspelt `tools` would silently allow every tool. */
function misspeltKeys(fields: Fields): string[] {
  const missing = ["description", "model", "tier", "tools", "runtime", "listens"].filter((key) => !fields.has(key));
  return [...fields.keys()].flatMap((key): string[] => {
    const meant = /^allowed.?tools$/.test(key) ? "tools" : missing.find((known) => editDistance(key, known) === 1);
    // `mode` is a field of OpenCode's.
    return meant && missing.includes(meant) && key !== "mode"
      ? [`its field '${key}' is ignored. Write '${meant}'`]
      : [];
  });
}

/** Reads a role file, or throws the reason why it is none. */
export function readRole(path: string): Role {
  if (/^readme(\.\w\w(-\w+)?)?\.md$/i.test(basename(path))) throw new NotARoleError("README, not a role file");
  const file = splitFrontMatter(
    readTextFile(path, () => warn(`${path} is not UTF-8, and was read as Windows-1252. Save it as UTF-8.`)),
  );
  if (typeof file === "string") throw file === "no front matter" ? new NotARoleError(file) : new NbsError(file);
  const { fields, body } = file;
  const description = textField(fields, "description");
  const name = textField(fields, "name") ?? (description && basename(path).replace(/(\.agent)?\.md$/i, ""));
  if (!name) throw new NotARoleError("its front matter has no name and no description");
  if (!/^[^\x00-\x1f]{1,100}$/.test(name)) throw new NbsError("its name is not one short line");
  const model = modelField(fields);
  return {
    name,
    description: description ?? "",
    model,
    tier: choiceField(fields, "tier", ["opus", "sonnet", "haiku"]) ?? (isTier(model) ? model : undefined),
    tools: toolsField(fields),
    deniedTools: toolNames(fields.get("disallowedtools") ?? []),
    onlyPlans: String(fields.get("permissionmode")).toLowerCase() === "plan",
    doubts: misspeltKeys(fields),
    runtime: textField(fields, "runtime")?.toLowerCase(),
    listens: choiceField(fields, "listens", ["mentions", "all"]) ?? "mentions",
    body,
    path,
  };
}
