// A build is copied to `<prefix>/builds/<version>-<digest of its files>` and never changed or removed after,
// because a running agent goes on loading files from the build that it started with.
import { createHash } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { ensureFolder, isFolder, listFolder, NbsError, syncFolder, writeFileAtomic } from "@nbs/core";
import { completionFiles } from "../build/completions.ts";

const PACKAGE_PARTS = ["package.json", "dist", "roles", "commands", "workflows"];
const DRAFT = ".nbs-draft";

type Entry = { kind: "link"; target: string } | { kind: "file"; bytes: Buffer; executable: boolean };

export interface Build {
  version: string;
  tools: string[];
  /** By path within the build. */
  entries: Map<string, Entry>;
}

/** The files and links at or under `path`, by their path from `root`. */
function readEntries(root: string, path: string): [string, Entry][] {
  const absolute = join(root, path);
  const stats = lstatSync(absolute, { throwIfNoEntry: false });
  if (!stats) return [];
  if (stats.isDirectory()) return readdirSync(absolute).flatMap((name) => readEntries(root, join(path, name)));
  if (stats.isSymbolicLink()) return [[path, { kind: "link", target: readlinkSync(absolute) }]];
  return [[path, { kind: "file", bytes: readFileSync(absolute), executable: (stats.mode & 0o100) !== 0 }]];
}

function digest(entries: ReadonlyMap<string, Entry>): string {
  const hash = createHash("sha256");
  for (const [path, entry] of [...entries].sort(([one], [other]) => (one < other ? -1 : 1))) {
    if (entry.kind === "link") hash.update(JSON.stringify([path, entry.target]));
    else hash.update(JSON.stringify([path, entry.executable, entry.bytes.length])).update(entry.bytes);
  }
  return hash.digest("hex").slice(0, 12);
}

/** What a built checkout has to install. Its own `bin/` and `commands` give the prefix paths that never move. */
export function readBuild(checkout: string): Build {
  const { version, bin }: { version: string; bin: Record<string, string> } = JSON.parse(
    readFileSync(join(checkout, "package.json"), "utf8"),
  );
  const packages = listFolder(join(checkout, "packages")).filter((name) => isFolder(join(checkout, "packages", name)));
  const parts = packages.flatMap((name) => PACKAGE_PARTS.map((part) => join("packages", name, part)));
  const entries = new Map(["package.json", "docs", ...parts].flatMap((path) => readEntries(checkout, path)));
  for (const [tool, path] of Object.entries(bin)) {
    if (!entries.has(join(path))) throw new NbsError(`The build did not make ${path}. Check "bin" in package.json.`);
    entries.set(`bin/${tool}`, { kind: "link", target: join("..", path) });
  }
  entries.set("commands", { kind: "link", target: "packages/nbs-agent/commands" });
  for (const [name, bytes] of completionFiles(checkout)) {
    entries.set(`completions/${name}`, { kind: "file", bytes, executable: false });
  }
  return { version, tools: Object.keys(bin), entries };
}

function writeBuild({ entries }: Build, folder: string): void {
  const draft = join(dirname(folder), DRAFT);
  ensureFolder(dirname(folder));
  try {
    // One may be left by an install that was killed.
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft);
    for (const [name, entry] of entries) {
      const path = join(draft, name);
      ensureFolder(dirname(path));
      if (entry.kind === "file") {
        writeFileAtomic(path, entry.bytes, { mode: entry.executable ? 0o755 : 0o644 });
      } else {
        symlinkSync(entry.target, path);
        syncFolder(dirname(path));
      }
    }
    renameSync(draft, folder);
    syncFolder(dirname(folder));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export const BUILD_FOLDER: RegExp = /^builds\/[^/]+-[0-9a-f]{12}(-\d+)?$/;

/** Gives the folder, relative to the prefix, that holds exactly this build. The caller holds the install lock. */
export function storeBuild(prefix: string, build: Build): string {
  const wanted = digest(build.entries);
  // A copy that someone has changed or damaged is left as it is, and a fresh one goes beside it.
  for (let copy = 1; ; copy++) {
    const name = `builds/${build.version}-${wanted}${copy > 1 ? `-${copy}` : ""}`;
    const folder = join(prefix, name);
    if (!lstatSync(folder, { throwIfNoEntry: false })) writeBuild(build, folder);
    else if (digest(new Map(readEntries(folder, "."))) !== wanted) continue;
    return name;
  }
}
