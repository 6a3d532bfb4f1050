import { explain } from "@nbs/core";
import { sha256 } from "../../engine/disk.ts";
import { codexConfigs } from "../../hosts/index.ts";
import { listInstalls } from "../../installed.ts";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, fromMessage, problem, someOf, warning } from "../check.ts";
import { readBytes } from "../files.ts";
import { examineInstalls, type Install } from "../installs.ts";

/** Git may check a committed file out with CRLF, which is no change of the user's. */
function matches(bytes: Buffer, hash: string): boolean {
  return sha256(bytes) === hash || sha256(bytes.toString().replaceAll("\r\n", "\n")) === hash;
}

function faultsOf({ scope, files, interrupted, cure, updateCommand }: Install): Fault[] {
  if (interrupted)
    return [problem(`A run of nbs-install in the ${scope} scope has not finished.`, cure.remedy, cure.fix)];
  const missing: string[] = [];
  const examine = (path: string, hash: string): Fault[] => {
    const bytes = readBytes(path);
    if (!bytes) missing.push(path);
    if (!bytes || matches(bytes, hash)) return [];
    const remedy = `Keep it, or get NBS's text back and yours as .bak.<n>: ${updateCommand}`;
    return [warning(`${path} has been changed since NBS wrote it.`, remedy)];
  };
  const faults = files.flatMap(({ path, sha256: hash }) => attempt(path, () => examine(path, hash)));
  if (missing.length === 0) return faults;
  return [problem(`Installed, and now missing: ${someOf(missing)}`, cure.remedy, cure.fix), ...faults];
}

/** What an update would refuse, apart from the text that the checks of blocks and of Codex find fault with. */
function refusalsOf({ preview, blocks, interrupted, updateCommand }: Install, place: Place): Fault[] {
  if (typeof preview === "string") return [];
  const checkedElsewhere = [...(interrupted ? [] : blocks.map(({ path }) => path)), ...codexConfigs(place)];
  return preview.problems
    .filter((message) => !checkedElsewhere.some((path) => message.startsWith(`${path}: `)))
    .map((message) => fromMessage("problem", message, "Mend that."))
    .map((fault) => ({ ...fault, remedy: `${fault.remedy} To finish the install, run: ${updateCommand}` }));
}

export function checkManifest(place: Place, installPlace: Place): Examination | Promise<Examination> {
  try {
    listInstalls(installPlace);
  } catch (error) {
    const fault = fromMessage("problem", explain(error), "Remove it, and run nbs-install.");
    return { summary: "Cannot be read", faults: [fault] };
  }
  const summarise = (installs: readonly Install[]): string =>
    installs
      .map(({ scope, files, hosts }) => `${scope}: ${count(files.length, "file")} for ${hosts.join(", ")}`)
      .join("; ");
  return examineInstalls(installPlace, summarise, (install) => [...refusalsOf(install, place), ...faultsOf(install)]);
}
