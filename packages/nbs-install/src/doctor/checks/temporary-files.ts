import { dirname, join } from "node:path";
import { identify, isLink, isStaleDraft, listFolder, nbsHome, removeTree, statePath } from "@nbs/core";
import { sessionsFolder } from "nbs-ts";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, RUN_FIX, someOf, warning } from "../check.ts";
import { entriesOf } from "../files.ts";
import { readableInstalls } from "../installs.ts";
import { isStaleScratchFolder } from "../scratch.ts";

/** What lies in these is not NBS's to clear, or is a build. */
const NOT_ENTERED = /^(worktrees|gemini-home|builds|\..*)$/;

/** A folder and those below it. No link is followed. */
function foldersFrom(folder: string): string[] {
  try {
    const below = entriesOf(folder).filter((entry) => entry.isDirectory() && !NOT_ENTERED.test(entry.name));
    return [folder, ...below.flatMap(({ name }) => foldersFrom(join(folder, name)))];
  } catch {
    // Looking for leftovers there will say what is wrong.
    return [folder];
  }
}

/** A temporary name holds its writer's pid. A stopped writer may go on after any time. */
function isLeftOver(folder: string, name: string): boolean {
  const isStale = isStaleDraft(folder, name) || isStaleScratchFolder(folder, name);
  return isStale && identify(Number.parseInt(name.split("-")[2] ?? "", 10)) === undefined;
}

function leftoversIn(folder: string): Fault[] {
  const names = listFolder(folder).filter((name) => isLeftOver(folder, name));
  if (names.length === 0) return [];
  const run = (): string => {
    const still = names.filter((name) => isLeftOver(folder, name));
    for (const name of still) removeTree(join(folder, name));
    return `Removed ${count(still.length, "temporary file")}.`;
  };
  return [warning(`Killed writers left in ${folder}: ${someOf(names)}`, RUN_FIX, { id: `drafts in ${folder}`, run })];
}

export function checkTemporaryFiles(place: Place, installPlace: Place): Examination {
  const state = statePath(place.root);
  const installed = readableInstalls(installPlace).flatMap(({ files, blocks, settings }) => [
    ...files,
    ...blocks,
    ...settings,
  ]);
  const folders = new Set([
    // A link may have come with a clone, and lead anywhere.
    ...(isLink(state) ? [] : foldersFrom(state)),
    ...foldersFrom(dirname(sessionsFolder())),
    ...foldersFrom(nbsHome()),
    ...installed.map(({ path }) => dirname(path)),
    place.home,
  ]);
  const faults = [...folders].flatMap((folder) => attempt(folder, () => leftoversIn(folder), "warning"));
  return { summary: faults.length === 0 ? "None left over" : `Left over in ${count(faults.length, "folder")}`, faults };
}
