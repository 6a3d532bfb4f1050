// The protocol of a run:
//
//   1. The journal lists every change, with the file's hash before and after, and the folders to be made.
//   2. The new contents are staged as drafts. The journal is marked `staged`.
//   3. Each draft is renamed into place.
//   4. The manifest is written, and the journal removed.
//
// A journal is never replayed, so it cannot make NBS write anything. After a kill, the disk shows which changes
// happened. Those join the manifest, and the next run plans afresh from there.
import { isRecord } from "@nbs/core";
import { absolutePath, type Site, stateFile, storedPath } from "../place.ts";
import { hashOf, readFound } from "./disk.ts";
import { draftsOf, RUN_ID } from "./drafts.ts";
import { follow, isTaken } from "./links.ts";
import {
  type Entry,
  type EntryKind,
  isEntry,
  isEntryKind,
  isHash,
  isListOf,
  isPath,
  type Manifest,
  readState,
  writeState,
} from "./manifest.ts";

/** One change to one file. */
export interface Intent {
  kind: EntryKind | "repair";
  /** All the names under which the file is known. */
  paths: readonly [string, ...string[]];
  before: string | null;
  after: string | null;
  hasDraft: boolean;
  backup?: string;
  /** What the manifest says of `paths` afterwards. */
  entries: readonly Entry[];
}

export interface Journal {
  id: string;
  staged: boolean;
  hosts: readonly string[];
  folders: readonly string[];
  changes: readonly Intent[];
}

function isIntent(value: unknown): value is Intent {
  if (!isRecord(value)) return false;
  const { kind, paths, before, after, backup, entries } = value;
  return (
    (kind === "repair" || isEntryKind(kind)) &&
    isListOf(paths, isPath) &&
    paths.length > 0 &&
    [before, after].every((hash) => hash === null || isHash(hash)) &&
    (backup === undefined || isPath(backup)) &&
    isListOf(entries, isEntry)
  );
}

function mapPaths(journal: Journal, convert: (path: string) => string): Journal {
  const changes = journal.changes.map(
    ({ kind, paths: [first, ...others], before, after, hasDraft, backup, entries }): Intent => ({
      kind,
      paths: [convert(first), ...others.map(convert)],
      before,
      after,
      hasDraft,
      backup: backup && convert(backup),
      entries: entries.map((entry) => ({ ...entry, path: convert(entry.path) })),
    }),
  );
  return { ...journal, folders: journal.folders.map(convert), changes };
}

export function readJournal(site: Site): Journal | undefined {
  return readState(stateFile(site, "journal"), ({ id, staged, hosts, folders, changes }) => {
    if (typeof id !== "string" || !RUN_ID.test(id) || typeof staged !== "boolean") return undefined;
    if (!isListOf(hosts, isPath) || !isListOf(folders, isPath) || !isListOf(changes, isIntent)) return undefined;
    return mapPaths({ id, staged, hosts, folders, changes }, (path) => absolutePath(site, path));
  });
}

export function writeJournal(site: Site, journal: Journal): void {
  writeState(
    stateFile(site, "journal"),
    mapPaths(journal, (path) => storedPath(site, path)),
  );
}

export function hasHappened({ id, staged }: Journal, change: Intent, index: number): boolean {
  if (!staged) return false;
  try {
    const { real } = follow(change.paths[0]);
    const now = hashOf(readFound(real)?.bytes);
    if (now === change.after) return true;
    // The user's file has moved aside, and only the new entry knows where to.
    if (change.kind === "file" && change.hasDraft && change.backup) return isTaken(change.backup);
    // Where the file has been edited since, its draft tells.
    return change.hasDraft && now !== change.before && !isTaken(draftsOf(real, id, index).content);
  } catch {
    // The plan that follows reports what is wrong with this path.
    return false;
  }
}

/** The manifest after these changes. */
export function withChanges(
  manifest: Manifest,
  changes: readonly Pick<Intent, "kind" | "paths" | "entries">[],
): Manifest {
  const keyOf = ({ kind, path }: { kind: string; path: string }): string => `${kind} ${path}`;
  const entries = new Map(manifest.entries.map((entry) => [keyOf(entry), entry]));
  for (const change of changes) {
    for (const path of change.paths) entries.delete(keyOf({ kind: change.kind, path }));
    for (const entry of change.entries) entries.set(keyOf(entry), entry);
  }
  return { ...manifest, entries: [...entries.values()].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) };
}
