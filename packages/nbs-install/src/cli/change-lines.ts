// A change in words that say what happens to the file.
import { dirname } from "node:path";
import { follow } from "../engine/links.ts";
import type { ReportedChange } from "../engine/report.ts";
import { isInside, type Site, shownPath } from "../place.ts";

const PARTS = { block: "NBS's block", settings: "NBS's settings" };
/** Such as `.claude/`, `~/.codex/` or `~/.config/opencode/`. */
const HOST_FOLDER = /^(?:~\/(?:\.config\/)?)?[^/]+\//;

export const labelled = (label: string, text: string): string => `${label.padEnd(8)}${text}`;

export const count = (number: number, what: string): string => `${number} ${what}${number === 1 ? "" : "s"}`;

function verbOf({ action, kind, effect }: ReportedChange): string {
  if (action === "restore" || action === "repair") return action;
  return kind === "file" && effect === "edit" ? "replace" : effect;
}

function partOf({ action, kind, effect }: ReportedChange): string {
  if (kind === "file" || kind === "repair") return "";
  return ` (${{ create: "with", edit: action, delete: "held only" }[effect]} ${PARTS[kind]})`;
}

/** A home folder that is itself behind a link does not make each file in it one. */
function shownReal(site: Site, real: string): string {
  const { root, home } = site.place;
  const realHome = follow(home).real;
  const isInProject = site.scope === "local" && isInside(root, real);
  return shownPath(site, !isInProject && isInside(realHome, real) ? home + real.slice(realHome.length) : real);
}

export function changeLine(site: Site, change: ReportedChange): string {
  const [name, real] = [shownPath(site, change.path), shownReal(site, change.real)];
  const link = name === real ? "" : `, reached through ${name}`;
  const kept = change.backup ? `; yours is saved as ${shownReal(site, change.backup)}` : "";
  return labelled(verbOf(change), real + partOf(change) + link + kept);
}

/** One line for all that happens alike to NBS's own files in a host's folder. */
export function countLines(site: Site, changes: readonly ReportedChange[]): string[] {
  const groups = new Map<string, { verb: string; folder: string; files: number }>();
  for (const change of changes) {
    const path = shownPath(site, change.path);
    const [verb, folder] = [verbOf(change), HOST_FOLDER.exec(path)?.[0] ?? `${dirname(path)}/`];
    groups.set(verb + folder, { verb, folder, files: (groups.get(verb + folder)?.files ?? 0) + 1 });
  }
  return Array.from(groups.values(), ({ verb, folder, files }) =>
    labelled(verb, `${count(files, "file")} of NBS's in ${folder}`),
  );
}
