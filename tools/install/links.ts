// `bin/<tool>`, `commands`, `completions` and `docs` lead through `<prefix>/current`, so one rename switches them all.
// A link is known as the installer's own by where it points. Anything else in its place stops the install.
import { lstatSync, readlinkSync, realpathSync, renameSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ensureFolder, isFolder, listFolder, NbsError, removeFile, syncFolder, unlessMissing } from "@nbs/core";
import { BUILD_FOLDER } from "./build-folder.ts";

function isTaken(path: string): boolean {
  return unlessMissing(() => lstatSync(path)) !== undefined;
}

function targetOf(path: string): string | undefined {
  return unlessMissing(() => lstatSync(path))?.isSymbolicLink() ? readlinkSync(path) : undefined;
}

/** Relative, so that a prefix can be moved; from the real folder, because `bin` may be a link of the user's. */
function wantedTarget(prefix: string, name: string): string {
  return relative(realpathSync(dirname(join(prefix, name))), join(realpathSync(prefix), "current", name));
}

function isOwnLink(prefix: string, name: string): boolean {
  const target = targetOf(join(prefix, name));
  if (target === undefined) return false;
  return name === "current" ? BUILD_FOLDER.test(target) : target === wantedTarget(prefix, name);
}

function linkNames(tools: readonly string[]): string[] {
  return ["commands", "completions", "docs", ...tools.map((tool) => `bin/${tool}`)];
}

export function checkNothingInTheWay(prefix: string, tools: readonly string[]): void {
  const obstacles = [
    ...["bin", "builds"].filter((name) => !isFolder(join(prefix, name))),
    ...["current", ...linkNames(tools)].filter((name) => !isOwnLink(prefix, name)),
  ].filter((name) => isTaken(join(prefix, name)));
  if (obstacles.length === 0) return;
  throw new NbsError(
    `${prefix} has ${obstacles.join(", ")}, which this installer did not make. ` +
      "Move that aside, or choose another --prefix. Nothing was changed.",
  );
}

/** Points the prefix at a build, and says whether it pointed elsewhere. The caller holds the install lock. */
export function switchLinks(prefix: string, buildFolder: string, tools: readonly string[]): boolean {
  const bin = join(prefix, "bin");
  const current = join(prefix, "current");
  ensureFolder(bin);
  // What may fail comes before the switch, so that a failure leaves the old version in use.
  for (const name of linkNames(tools)) {
    if (!isOwnLink(prefix, name)) symlinkSync(wantedTarget(prefix, name), join(prefix, name));
  }
  const changed = targetOf(current) !== buildFolder;
  if (changed) {
    const draft = join(prefix, ".nbs-next");
    if (BUILD_FOLDER.test(targetOf(draft) ?? "")) removeFile(draft);
    symlinkSync(buildFolder, draft);
    renameSync(draft, current);
  }
  for (const name of listFolder(bin)) {
    if (!tools.includes(name) && isOwnLink(prefix, `bin/${name}`)) removeFile(join(bin, name));
  }
  syncFolder(bin);
  syncFolder(prefix);
  return changed;
}
