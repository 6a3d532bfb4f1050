// A three-way merge into a host's JSON or JSONC settings, of what NBS wrote, what is there and what it wants now.
// Whatever the user did wins, and comments and layout stay.
import type { SettingsEntry } from "../payload.ts";
import { EditError } from "./edit-error.ts";
import { SettingsDraft } from "./settings-draft.ts";
import { amongUsersRules } from "./settings-order.ts";
import { canBeOurs, isSettingsRecord, type Path, type SettingsRecord } from "./settings-record.ts";
import { slotOf } from "./settings-spelling.ts";

export { isSettingsRecord, type SettingsRecord };

export interface SettingsOptions {
  /** What `~` and `$HOME` stand for. */
  home: string;
}

export interface MergedSettings {
  text: string;
  record: SettingsRecord;
  /** A line for each value of the user's that won. */
  kept: string[];
  /** The entries that the user has deleted since the last merge. */
  deleted: SettingsEntry[];
}

function nameOf(path: Path): string {
  return path.map((key) => (/^[\w$-]+$/.test(key) ? key : JSON.stringify(key))).join(".");
}

function copyOf(record: SettingsRecord | undefined): SettingsRecord {
  if (record === undefined) return { written: [], yielded: [], made: [], spread: [], ended_line: false };
  if (isSettingsRecord(record)) return structuredClone(record);
  throw new EditError("the manifest's record of these settings is not one that NBS wrote. Restore the manifest.");
}

/** Gives up, for good, the entries that the user has changed or deleted. Gives the deleted ones. */
function yieldToUser(draft: SettingsDraft): SettingsEntry[] {
  const deleted: SettingsEntry[] = [];
  const { record } = draft;
  record.written = record.written.filter((entry) => {
    if (draft.holds(entry)) return true;
    if (!draft.find(entry) && !draft.obstacleTo(entry)) deleted.push(entry);
    record.yielded.push(entry);
    return false;
  });
  return deleted;
}

function mergeEntry(draft: SettingsDraft, wanted: SettingsEntry, home: string, kept: Set<string>): void {
  const { written, yielded } = draft.record;
  const slot = slotOf(wanted, home);
  const own = written.find((other) => slotOf(other, home) === slot);
  if (own) {
    if ("value" in own && "value" in wanted) own.value = wanted.value;
    if (!draft.holds(own)) draft.replace(own);
    return;
  }
  const entry = { ...amongUsersRules(draft.root, wanted) };
  const isYielded = yielded.some((other) => slotOf(other, home) === slot);
  if (draft.find(entry)) {
    if (!draft.holds(entry)) kept.add(`your value of ${nameOf(entry.path)} stays`);
    if (!isYielded) yielded.push(entry);
    return;
  }
  const obstacle = draft.obstacleTo(entry);
  if (obstacle) kept.add(`your value of ${nameOf(obstacle)} stays, so the NBS entries that it covers are left out`);
  if (obstacle || isYielded) return;
  draft.add(entry);
  written.push(entry);
}

/** Store the record, and pass it to the next merge and to `removeSettings`. A missing file is the empty text. */
export function mergeSettings(
  text: string,
  record: SettingsRecord | undefined,
  incoming: readonly SettingsEntry[],
  { home }: SettingsOptions,
): MergedSettings {
  const foreign = incoming.find((entry): boolean => !canBeOurs(entry));
  if (foreign) throw new Error(`NBS could never remove ${JSON.stringify(foreign)}: it must name a tool and allow it.`);

  const draft = new SettingsDraft(text, copyOf(record), home);
  const kept = new Set<string>();
  const deleted = yieldToUser(draft);
  for (const entry of incoming) mergeEntry(draft, entry, home, kept);

  const wanted = new Set(incoming.map((entry) => slotOf(entry, home)));
  const isWanted = (entry: SettingsEntry): boolean => wanted.has(slotOf(entry, home));
  for (const entry of draft.record.written.toReversed()) {
    if (!isWanted(entry) && draft.holds(entry)) draft.remove(entry);
  }
  draft.record.written = draft.record.written.filter(isWanted);
  draft.tidy();
  return { text: draft.text, record: draft.record, kept: [...kept], deleted };
}

/** Takes out what NBS wrote and the user has not changed. Gives the empty text if NBS made all of the file. */
export function removeSettings(text: string, record: SettingsRecord, options: SettingsOptions): string {
  return mergeSettings(text, record, [], options).text;
}
