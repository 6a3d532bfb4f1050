// What NBS remembers of a settings file. It comes back from a manifest that anyone may have written, so it can claim
// only entries that name an NBS tool and forbid nothing, and holds no text to put back but spaces and tabs.
import type { Json, SettingsEntry } from "../payload.ts";
import { MAX_DEPTH } from "./json-tree.ts";

export type Path = readonly string[];

export interface SettingsRecord {
  /** Entries that NBS wrote, and that were unchanged when it last looked. */
  written: SettingsEntry[];
  /** Entries that the user had, changed or deleted. NBS never touches them again. */
  yielded: SettingsEntry[];
  /** Objects and lists that NBS made. The empty path is the root. */
  made: Path[];
  /** The user's empty objects and lists that NBS spread over lines, with the white space that they held. */
  spread: { path: Path; space: string }[];
  /** Whether NBS ended the file's last line to put the root after it. */
  ended_line: boolean;
}

const FORBIDDING = /^(?:ask$|deny|denied|disallow|disable|exclude|block|confirm|reject|forbid)/i;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}

function isPath(value: unknown): value is Path {
  return Array.isArray(value) && value.length < MAX_DEPTH && value.every((key) => typeof key === "string");
}

function forbidsNothing(value: unknown, depth: number): value is Json {
  if (typeof value === "string") return !FORBIDDING.test(value);
  if (typeof value !== "object" || value === null) return value === true || value === null || typeof value === "number";
  return depth < MAX_DEPTH && Object.entries(value).every((pair) => pair.every((x) => forbidsNothing(x, depth + 1)));
}

/** The three things that OpenCode needs beyond that. None can be a rule that denies. */
function isForOpenCode(path: Path, { item, value }: Record<string, unknown>): boolean {
  const key = path.join("\n");
  if (item !== undefined)
    return key === "instructions" && typeof item === "string" && /(?:CLAUDE|CONTEXT)\.md$/.test(item);
  if (key === "$schema") return value === "https://opencode.ai/config.json";
  return /^permission\nbash\*?\nnbs-.* \*>\*$/.test(key) && value === "ask";
}

export function canBeOurs(entry: unknown): entry is SettingsEntry {
  if (!isObject(entry) || !isPath(entry.path) || entry.path.length === 0) return false;
  if (isForOpenCode(entry.path, entry)) return true;
  if (entry.path.some((key) => FORBIDDING.test(key))) return false;
  if ("item" in entry) return typeof entry.item === "string" && entry.item.includes("nbs-");
  const names = [entry.path.at(-1), entry.value].some((part) => typeof part === "string" && part.includes("nbs-"));
  return names && forbidsNothing(entry.value, entry.path.length);
}

function isSpread(value: unknown): boolean {
  return isObject(value) && isPath(value.path) && typeof value.space === "string" && /^[ \t]*$/.test(value.space);
}

export function isSettingsRecord(value: unknown): value is SettingsRecord {
  return (
    isObject(value) &&
    isListOf(value.written, canBeOurs) &&
    isListOf(value.yielded, canBeOurs) &&
    isListOf(value.made, isPath) &&
    isListOf(value.spread, isSpread) &&
    typeof value.ended_line === "boolean"
  );
}
