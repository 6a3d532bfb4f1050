import { dirname, join } from "node:path";
import { pathExists, statePath } from "@nbs/core";

const MARKS = ["project-id", "config.yaml", "config.local.yaml", "roles"];

/**
 * The folder whose `.nbs/` holds the settings and roles for `root`. Settings alone do not make a project, so in a
 * fresh clone a subfolder is its own root; the repository's `mode: ask` must hold there all the same.
 */
export function settingsRoot(root: string): string {
  let nearest: string | undefined;
  for (let folder = root; ; folder = dirname(folder)) {
    if (MARKS.some((mark) => pathExists(statePath(folder, mark)))) nearest ??= folder;
    if (nearest === root || pathExists(join(folder, ".git"))) return nearest ?? root;
    // Outside a repository, a folder above may be anybody's.
    if (folder === dirname(folder)) return root;
  }
}
