import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";

export const MANIFEST = ".nbs/install-manifest.json";
export const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** All that is in a folder, with modes and bytes. NBS's state and git's are left out unless `exact`, which adds times. */
export function snapshot(folder, exact = false) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => exact || !/^\.(nbs|git)(\/|$)/.test(name));
  return Object.fromEntries(
    [".", ...names].sort().map((name) => {
      const path = join(folder, name);
      const stats = lstatSync(path, { bigint: true });
      const content = stats.isSymbolicLink() ? readlinkSync(path) : stats.isFile() ? readFileSync(path, "latin1") : "";
      return [name, `${stats.mode.toString(8)} ${exact ? stats.mtimeNs : ""} ${content}`];
    }),
  );
}

export const installer = (box, ...args) => box.run("nbs-install", args);
export const install = (box, ...args) => box.ok("nbs-install", args);
export const manifestOf = (box) => JSON.parse(box.read(MANIFEST));

/** The paths of NBS's own files, relative to the project. */
export function ownFiles(box) {
  return manifestOf(box).entries.flatMap(({ kind, path }) => (kind === "file" ? path : []));
}

export function changeManifest(box, change) {
  const manifest = manifestOf(box);
  change(manifest);
  box.write(MANIFEST, JSON.stringify(manifest));
}

export async function commitAll(box, ...ignored) {
  await box.ok("sh", ["-c", "git init -q . && git add -A"]);
  if (ignored.length > 0) await box.ok("git", ["add", "-f", ...ignored]);
  await box.ok("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "All"]);
}
