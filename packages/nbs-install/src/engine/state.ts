// An install as it stands: its manifest, and whatever an interrupted run got done.
import { dirname } from "node:path";
import { isLink, NbsError, VERSION } from "@nbs/core";
import { whyCloned } from "nbs-config";
import { type Site, stateFile } from "../place.ts";
import { hasHappened, type Intent, type Journal, readJournal, withChanges } from "./journal.ts";
import { createResolver, isTaken } from "./links.ts";
import { type Manifest, readManifest } from "./manifest.ts";

export interface State {
  manifest: Manifest;
  /** Only while a run is under way, or after one was interrupted. */
  journal: Journal | undefined;
  exists: boolean;
}

const union = (...lists: (readonly string[])[]): string[] => [...new Set(lists.flat())].sort();

/** The manifest with a run's folders and backups, and those of its changes that happened. */
export function afterRun(manifest: Manifest, journal: Journal, happened: readonly Intent[]): Manifest {
  const backups = journal.changes.flatMap(({ backup }) => backup ?? []);
  return {
    ...withChanges(manifest, happened),
    folders: union(manifest.folders, journal.folders),
    backups: union(manifest.backups, backups).filter(isTaken),
  };
}

function checkOrigin(site: Site): void {
  if (site.scope === "global") return;
  const files = (["manifest", "journal", "lock"] as const).map((which) => stateFile(site, which));
  createResolver(site)(dirname(stateFile(site, "manifest")));
  const link = files.find(isLink);
  if (link) throw new NbsError(`${link} is a link, and NBS needs that name for a file of its own. Remove it.`);
  const records = files.slice(0, 2).filter(isTaken).map(createResolver(site));
  const reason = whyCloned(records);
  if (!reason?.startsWith("git tracks")) return;
  throw new NbsError(
    `${reason}, so it may describe somebody else's install. Remove it with git rm, or with git rm --cached if it is yours.`,
  );
}

export function readInstallState(site: Site): State {
  checkOrigin(site);
  // The journal first: it goes only after the manifest has taken in its changes.
  const journal = readJournal(site);
  const stored = readManifest(site);
  const manifest = stored ?? { version: VERSION, hosts: journal?.hosts ?? [], entries: [], folders: [], backups: [] };
  if (!journal) return { manifest, journal, exists: stored !== undefined };
  const happened = journal.changes.filter((change, index) => hasHappened(journal, change, index));
  return { manifest: afterRun(manifest, journal, happened), journal, exists: true };
}
