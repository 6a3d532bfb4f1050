import { ignoredWarnings } from "./ignored.ts";
import { readLayers } from "./layers.ts";
import { resolveAll } from "./resolve.ts";

/** All that is wrong with the settings: `faults` stop a launch, and `warnings` do not. It prints nothing. */
export function inspectSettings(root: string): { faults: string[]; warnings: string[] } {
  const { statements, members, warnings, faults } = readLayers(root);
  const ignored = resolveAll(root, statements, members).flatMap(ignoredWarnings);
  return { faults: faults.map(({ message }) => message), warnings: [...warnings, ...ignored] };
}
