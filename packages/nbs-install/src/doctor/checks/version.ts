import { VERSION } from "@nbs/core";
import type { Place } from "../../payload.ts";
import { type Examination, type Fault, fromMessage, problem, someOf, warning } from "../check.ts";
import { examineInstalls, type Install } from "../installs.ts";

/** What an update would change, apart from what the manifest and block checks report. */
function outdatedPaths({ preview, files, blocks }: Install): string[] {
  if (typeof preview === "string") return [];
  const listed = new Set([...files, ...blocks].map(({ path }) => path));
  return preview.changes
    .filter(({ kind, backup }) => kind !== "repair" && backup === undefined)
    .filter(({ action, path }) => action !== "add" || !listed.has(path))
    .map(({ path }) => path);
}

function faultsOf(install: Install): Fault[] {
  const { scope, version, cure, preview, interrupted } = install;
  if (version !== VERSION) {
    return [problem(`The ${scope} install is from NBS ${version}, and this is NBS ${VERSION}.`, cure.remedy, cure.fix)];
  }
  if (typeof preview === "string") {
    return [fromMessage("problem", `The ${scope} install cannot be updated: ${preview}`, "Mend that.")];
  }
  const outdated = interrupted ? [] : outdatedPaths(install);
  if (outdated.length === 0) return [];
  return [
    warning(`The ${scope} install is behind NBS or its settings in: ${someOf(outdated, 3)}`, cure.remedy, cure.fix),
  ];
}

export function checkVersion(_: Place, installPlace: Place): Promise<Examination> {
  return examineInstalls(installPlace, () => `NBS ${VERSION}`, faultsOf);
}
