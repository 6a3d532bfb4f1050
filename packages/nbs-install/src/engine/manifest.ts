// The manifest lists what an install put where. It is data: `isOwnEntry` decides what it may speak for.
import { readFileSync } from "node:fs";
import { decodeText, isRecord, NbsError, NewerFormatError, unlessMissing, writeRecord } from "@nbs/core";
import { isHostPath } from "../hosts/index.ts";
import { absolutePath, isInside, type Site, stateFile, storedPath } from "../place.ts";

export const SCHEMA_VERSION = 1;
const KINDS = ["file", "block", "settings"] as const;

export type EntryKind = (typeof KINDS)[number];

export interface Entry {
  kind: EntryKind;
  /** Absolute in memory, and relative on disk. */
  path: string;
  /** Of a file, or of a block's body. */
  sha256?: string;
  /** The n of the `.bak.<n>` that holds the user's file which was here first. */
  displaced?: number;
  /** NBS made the file that holds the block or settings: at the path itself, or at the far end of a link. */
  created?: "here" | "behind-link";
  /** What the edit needs to undo itself. */
  record?: unknown;
}

export interface Manifest {
  version: string;
  hosts: readonly string[];
  entries: readonly Entry[];
  /** Those that NBS made. */
  folders: readonly string[];
  backups: readonly string[];
}

export const isPath = (value: unknown): value is string => typeof value === "string" && /^[^\0]+$/.test(value);
export const isHash = (value: unknown): value is string => typeof value === "string" && /^[\da-f]{64}$/.test(value);
export const isEntryKind = (value: unknown): value is EntryKind => KINDS.some((kind) => kind === value);

export function isListOf<T>(value: unknown, test: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.every(test);
}

export function isEntry(value: unknown): value is Entry {
  if (!isRecord(value) || !isEntryKind(value.kind) || !isPath(value.path)) return false;
  const { kind, sha256, displaced } = value;
  return (kind === "settings" || isHash(sha256)) && (displaced === undefined || Number.isSafeInteger(displaced));
}

export function isOwnEntry({ place, scope }: Site, { kind, path }: Pick<Entry, "kind" | "path">): boolean {
  return (scope === "global" || isInside(place.root, path)) && isHostPath(kind, path, scope, place);
}

export function mapPaths(manifest: Manifest, convert: (path: string) => string): Manifest {
  return {
    version: manifest.version,
    hosts: manifest.hosts,
    entries: manifest.entries.map((entry) => ({ ...entry, path: convert(entry.path) })),
    folders: manifest.folders.map(convert),
    backups: manifest.backups.map(convert),
  };
}

/** Unlike other records, a damaged one is not skipped: the next write would forget what only it knows. */
export function readState<T>(path: string, parse: (fields: Record<string, unknown>) => T | undefined): T | undefined {
  const bytes = unlessMissing(() => readFileSync(path));
  if (!bytes) return undefined;
  let fields: unknown;
  try {
    fields = JSON.parse(decodeText(bytes).text);
  } catch {
    fields = undefined;
  }
  if (isRecord(fields) && typeof fields.schema_version === "number" && fields.schema_version > SCHEMA_VERSION) {
    throw new NewerFormatError(
      `${path} has schema_version ${fields.schema_version}, and this NBS knows up to ${SCHEMA_VERSION}. Update NBS.`,
    );
  }
  const state = isRecord(fields) && fields.schema_version === SCHEMA_VERSION ? parse(fields) : undefined;
  if (state) return state;
  throw new NbsError(`${path} is damaged. Remove it and run nbs-install, which adopts the files that are NBS's.`);
}

export function writeState(path: string, fields: object): void {
  writeRecord(path, { version: SCHEMA_VERSION, parse: (): undefined => undefined }, fields);
}

export function readManifest(site: Site): Manifest | undefined {
  return readState(stateFile(site, "manifest"), ({ version, hosts, entries, folders, backups }) => {
    if (typeof version !== "string" || !isListOf(hosts, isPath) || !isListOf(entries, isEntry)) return undefined;
    if (!isListOf(folders, isPath) || !isListOf(backups, isPath)) return undefined;
    return mapPaths({ version, hosts, entries, folders, backups }, (path) => absolutePath(site, path));
  });
}

export function writeManifest(site: Site, manifest: Manifest): void {
  writeState(
    stateFile(site, "manifest"),
    mapPaths(manifest, (path) => storedPath(site, path)),
  );
}
