import { createRequire } from "node:module";
import { packageFile } from "./layout.ts";

/**
 * Loads one of the `screens` of a package's build. It holds its own copy of whatever it imports, so hand it data and
 * functions, and do not test what it throws with `instanceof`.
 */
export function loadScreen<Exports>(packageFolder: string, name: string): Promise<Exports> {
  const importer = packageFile(packageFolder, `dist/${name}.screen.cjs`);
  return createRequire(importer)(importer);
}
