// Where NBS's own files are. A checkout, an installed build and the npm package all keep
// `packages/<name>/dist`, and this code always runs from a folder directly under a package.
import { join, resolve } from "node:path";

export const VERSION: string = "0.1.0";

/** The folder that holds `packages/` and `docs/`. */
export function installRoot(): string {
  return resolve(__dirname, "../../..");
}

export function packageFile(packageFolder: string, path: string): string {
  return join(installRoot(), "packages", packageFolder, path);
}

/** A folder with every tool of this very build, to put on a PATH. */
export function toolsFolder(): string {
  return packageFile("core", "dist/bin");
}
