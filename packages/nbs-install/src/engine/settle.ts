// Ends a run, whether it finished, failed or was killed: nothing temporary stays, and the manifest tells the truth.
import { rmdirSync } from "node:fs";
import { dirname } from "node:path";
import { discardDraft, isLink, removeFile, removeStaleDrafts, syncFolder } from "@nbs/core";
import { isInside, type Site, stateFile } from "../place.ts";
import { draftsOf } from "./drafts.ts";
import type { Journal } from "./journal.ts";
import { createResolver, isTaken, keepsOwnName, ownFolders } from "./links.ts";
import { isOwnEntry, type Manifest, writeManifest } from "./manifest.ts";

/** For tidying, where a path that is refused, or a folder that is not empty, simply stays. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch {
    // The plan has reported whatever the user can mend.
  }
}

export function discardDrafts(site: Site, { id, changes }: Journal): void {
  const resolve = createResolver(site);
  for (const [index, { paths }] of changes.entries()) {
    ifPossible(() =>
      Object.values(draftsOf(resolve(paths[0]), id, index))
        .filter(isTaken)
        .forEach(discardDraft),
    );
  }
}

/** Removes the empty folders that NBS made on the way to its files, and gives those that are still in use. */
function pruneFolders(
  site: Site,
  { folders, entries }: Manifest,
  journal: Journal | undefined,
  before: Manifest,
): string[] {
  const resolve = createResolver(site);
  const touched = (journal?.changes ?? []).flatMap(({ kind, paths }) =>
    kind === "repair" ? [] : paths.map((path) => ({ kind, path })),
  );
  const own = [...before.entries, ...touched].filter((entry) => isOwnEntry(site, entry));
  const leadsTo = (some: readonly { path: string }[], folder: string): boolean =>
    some.some(({ path }) => isInside(folder, path));
  // A folder with NBS's name is NBS's, also where the files in it were adopted.
  const named = own.flatMap(({ kind, path }) => (kind === "file" ? ownFolders(path) : []));
  const made = folders.filter((folder) => leadsTo(own, folder) && !isInside(folder, stateFile(site, "manifest")));
  const unused = [...new Set([...made, ...named])].filter((folder) => !leadsTo(entries, folder));
  for (const folder of unused.sort().reverse()) {
    ifPossible(() => {
      const real = resolve(folder);
      if (!isLink(folder) && (made.includes(folder) || keepsOwnName(folder, real))) rmdirSync(real);
    });
  }
  return folders.filter((folder) => leadsTo(entries, folder));
}

/** Each part can be done again after a kill, as the journal goes last. */
export function settle(site: Site, before: Manifest, after: Manifest, journal: Journal | undefined): void {
  const path = stateFile(site, "manifest");
  if (journal) discardDrafts(site, journal);
  const folders = pruneFolders(site, after, journal, before);
  if (after.entries.length > 0 || after.hosts.length > 0) writeManifest(site, { ...after, folders });
  else removeFile(path);
  removeFile(stateFile(site, "journal"));
  removeStaleDrafts(dirname(path));
  syncFolder(dirname(path));
}
