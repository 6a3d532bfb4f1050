// What a newcomer should hear before and after an install.
import { dirname, join } from "node:path";
import { isProject, pathExists, shellCommand, statePath } from "@nbs/core";
import type { InstallScope, Place } from "../payload.ts";
import { isHomeFolder } from "../place.ts";

function repositoryTop(folder: string): string | undefined {
  if (pathExists(join(folder, ".git"))) return folder;
  return folder === dirname(folder) ? undefined : repositoryTop(dirname(folder));
}

/** For a root that nobody named. A home folder that git keeps is no project. */
export function subfolderWarning(place: Place): string | undefined {
  const top = pathExists(statePath(place.root)) ? undefined : repositoryTop(place.root);
  if (top === undefined || top === place.root || isHomeFolder({ ...place, root: top })) return undefined;
  return (
    `A local install goes into ${place.root}, a subfolder of the git repository ${top}. ` +
    `For the whole repository, add --root=${shellCommand([top])}`
  );
}

export function nextStep({ root }: Place, scope: InstallScope): string[] {
  if (isProject(root)) return [];
  return [`Next, set ${scope === "local" ? "that folder" : "a project"} up for a team: nbs-chat-init --name=NAME`];
}
