import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { isFolder, listFolder, readTextFile } from "@nbs/core";
import { type Line, proseLines } from "../rules/markdown.ts";

export interface LintProblem {
  /** From the folder that was checked. */
  file: string;
  line: number;
  kind:
    | "nothing-found"
    | "unreadable"
    | "missing-block"
    | "missing-link"
    | "broken-link"
    | "no-rule-cited"
    | "unknown-rule"
    | "wrong-count"
    | "wrong-order";
  text: string;
}

/** A link that leads round in a circle is no folder either. */
function leadsToFolder(path: string): boolean {
  return existsSync(path) && isFolder(path);
}

export const namesIn = (folder: string): string[] => (leadsToFolder(folder) ? listFolder(folder).sort() : []);

/** The Markdown files in and below the folders of these names, READMEs apart. */
export function markdownFiles(root: string, folders: readonly string[]): string[] {
  const seen = new Set<string>();
  const walk = (path: string): string[] => {
    const full = join(root, path);
    if (!leadsToFolder(full)) return /\.md$/i.test(path) && !/\/(?:readme|completeness)\.md$/i.test(path) ? [path] : [];
    const real = realpathSync(full);
    if (seen.has(real)) return [];
    seen.add(real);
    return namesIn(full).flatMap((name) => (name.startsWith(".") ? [] : walk(join(path, name))));
  };
  const bases = [".", ".nbs", ...namesIn(join(root, "packages")).map((name) => join("packages", name))];
  // What NBS keeps in .nbs/agents is the state of running agents.
  const places = bases.flatMap((base) => folders.map((name) => join(base, name)));
  return places.filter((place) => place !== ".nbs/agents").flatMap(walk);
}

/** A file that cannot be read is one problem, and hides no other. */
export function checkFile(root: string, file: string, check: (lines: Line[]) => LintProblem[]): LintProblem[] {
  let text: string;
  try {
    text = readTextFile(join(root, file));
  } catch (error) {
    return [{ file, line: 1, kind: "unreadable", text: error instanceof Error ? error.message : String(error) }];
  }
  return check(proseLines(text));
}
