// Where an install lives: in a project, or in the user's home.
import { realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { findRoot, homeFolder, nbsHome, statePath, unlessMissing } from "@nbs/core";
import { settingsRoot } from "nbs-config";
import type { InstallScope, Place } from "./payload.ts";

/** One install: a scope, seen from a place. */
export interface Site {
  place: Place;
  scope: InstallScope;
}

const STATE_FILES = { manifest: "install-manifest.json", journal: "install-journal.json", lock: "install.lock" };

const real = (path: string): string => unlessMissing(() => realpathSync.native(path)) ?? resolve(path);

/** In the home folder, a host's project folder is its global one, so there is no local install. */
export function isHomeFolder({ root, home }: Place): boolean {
  return real(root) === real(home) || real(statePath(root)) === real(nbsHome());
}

/** The project is the one whose settings are in force here, unless it is named. */
export function currentPlace(root?: string): Place {
  const found: Place = { root: findRoot(root), home: resolve(homeFolder()), env: process.env };
  const above = { ...found, root: settingsRoot(found.root) };
  return root !== undefined || process.env.NBS_ROOT || isHomeFolder(above) ? found : above;
}

export function stateFile({ place, scope }: Site, which: keyof typeof STATE_FILES): string {
  return join(scope === "local" ? statePath(place.root) : nbsHome(), STATE_FILES[which]);
}

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder === "/" ? folder : `${folder}/`);
}

const baseOf = ({ place, scope }: Site): string => (scope === "local" ? place.root : place.home);

/** Relative to the project or the home folder, so that either can move. */
export function storedPath(site: Site, path: string): string {
  return isInside(baseOf(site), path) ? relative(baseOf(site), path) : path;
}

export function absolutePath(site: Site, stored: string): string {
  return resolve(baseOf(site), stored);
}

/** A path as people would type it. */
export function shownPath({ place, scope }: Site, path: string): string {
  if (scope === "local" && isInside(place.root, path)) return relative(place.root, path);
  return isInside(place.home, path) ? `~/${relative(place.home, path)}` : path;
}
