// Links are followed, as dotfiles need. Two kinds are not: one that came with a clone and leads out of the project,
// and one that puts somebody else's file in the place of NBS's own.
import { lstatSync, readlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { isLink, NbsError, unlessMissing } from "@nbs/core";
import { whyCloned } from "nbs-config";
import { isInside, type Site } from "../place.ts";

const MAX_LINKS = 40;
const OWN_NAME = /^nbs($|[-_.:])/;

/** Whether the name is taken, if only by a link to nothing. */
export function isTaken(path: string): boolean {
  return unlessMissing(() => lstatSync(path)) !== undefined;
}

/** Where an absolute path leads, also if nothing is there yet, and the links on the way. */
export function follow(path: string): { real: string; links: string[] } {
  const links: string[] = [];
  const rest = path.split("/");
  let real = "/";
  for (let part = rest.shift(); part !== undefined; part = rest.shift()) {
    const next = join(real, part);
    if (!isLink(next)) {
      real = next;
      continue;
    }
    if (links.push(next) > MAX_LINKS) throw new NbsError(`${next} is a link that leads in a circle. Remove it.`);
    const target = readlinkSync(next);
    if (target.startsWith("/")) real = "/";
    rest.unshift(...target.split("/"));
  }
  return { real, links };
}

/** Gives the real path behind a path, or refuses it. */
export type Resolver = (path: string) => string;

/** It asks git about each link once, so make a new one for each run. */
export function createResolver({ place, scope }: Site): Resolver {
  const root = follow(place.root).real;
  const reasons = new Map<string, string | undefined>();
  return (path): string => {
    const { real, links } = follow(path);
    const isAtHome = isInside(root, real) && !/\/\.git(\/|$)/i.test(real.slice(root.length));
    // Links in the user's own folders are the user's, also where git keeps them.
    if (isAtHome || scope === "global" || !isInside(place.root, path)) return real;
    for (const link of links.filter((one) => isInside(root, one))) {
      if (!reasons.has(link)) reasons.set(link, whyCloned([link]));
      if (reasons.get(link) === undefined) continue;
      throw new NbsError(
        `${link} is a link that leads out of the project, and ${reasons.get(link)?.replace(link, "it")}. ` +
          "Remove the link, or untrack it with git rm --cached if it is yours.",
      );
    }
    return real;
  };
}

/** The folders from the one with NBS's name down to a file of NBS's own, such as `skills/nbs-chat`, deepest first. */
export function ownFolders(path: string): string[] {
  const parts = path.split("/");
  const first = parts.findLastIndex((part) => OWN_NAME.test(part));
  const folders: string[] = [];
  for (let end = parts.length - 1; first >= 0 && end > first; end--) folders.push(parts.slice(0, end).join("/"));
  return folders;
}

/** A file of NBS's own may have moved behind a link, but then it still has its name. */
export function keepsOwnName(path: string, real: string): boolean {
  return real.endsWith(path.slice(dirname(ownFolders(path).at(-1) ?? path).length));
}
