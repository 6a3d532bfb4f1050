import { isTaken } from "./engine/links.ts";
import { type Entry, type EntryKind, isOwnEntry } from "./engine/manifest.ts";
import { readInstallState } from "./engine/state.ts";
import { type InstallScope, type Place, SCOPES } from "./payload.ts";
import { isHomeFolder, stateFile } from "./place.ts";

export { currentPlace } from "./place.ts";

export interface InstallRecord {
  scope: InstallScope;
  manifestPath: string;
  /** Of the NBS that last wrote it. */
  version: string;
  hosts: string[];
  /** All paths are absolute. */
  files: { path: string; sha256: string }[];
  /** The hash is of the body. */
  blocks: { path: string; sha256: string }[];
  settings: { path: string }[];
  /** Whether a run has begun and not ended. */
  interrupted: boolean;
}

/** The scopes that have a manifest or a journal here, readable or not. */
export function installedScopes(place: Place): InstallScope[] {
  return SCOPES.filter((scope) => scope === "global" || !isHomeFolder(place)).filter(
    (scope) => isTaken(stateFile({ place, scope }, "manifest")) || isTaken(stateFile({ place, scope }, "journal")),
  );
}

/** The project's install and the user's, where they exist. A damaged or newer manifest is an error. */
export function listInstalls(place: Place): InstallRecord[] {
  return installedScopes(place).map((scope): InstallRecord => {
    const site = { place, scope };
    const { manifest, journal } = readInstallState(site);
    const ofKind = (kind: EntryKind): Entry[] =>
      manifest.entries.filter((entry) => entry.kind === kind && isOwnEntry(site, entry));
    const hashed = ({ path, sha256 = "" }: Entry): { path: string; sha256: string } => ({ path, sha256 });
    return {
      scope,
      manifestPath: stateFile(site, "manifest"),
      version: manifest.version,
      hosts: [...manifest.hosts],
      files: ofKind("file").map(hashed),
      blocks: ofKind("block").map(hashed),
      settings: ofKind("settings").map(({ path }) => ({ path })),
      interrupted: journal !== undefined,
    };
  });
}
