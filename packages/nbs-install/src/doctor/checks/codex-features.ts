import { createFileAtomic } from "@nbs/core";
import { editTextFile } from "../../edit-file.ts";
import { repairFeatures } from "../../edits/codex-features.ts";
import { checkSingleName, checkWritable, readFound } from "../../engine/disk.ts";
import { createResolver } from "../../engine/links.ts";
import { codexConfigs } from "../../hosts/index.ts";
import type { Place } from "../../payload.ts";
import { isHomeFolder } from "../../place.ts";
import { backupPath, copyPath, nextBackupNumber } from "../../plan/change.ts";
import { attempt, count, type Examination, type Fault, fromMessage, problem, RUN_FIX, skipped } from "../check.ts";
import { readText } from "../files.ts";

/** Like nbs-install, it keeps a copy, and follows no link that came with a clone and leads out of the project. */
function repair(place: Place, path: string): string {
  const real = createResolver({ place, scope: isHomeFolder(place) ? "global" : "local" })(path);
  const found = readFound(real);
  const { moved } = repairFeatures(readText(real) ?? "");
  if (!found || moved.length === 0) {
    const latest = nextBackupNumber(real) - 1;
    return `The update of the install repaired it.${latest > 0 ? ` The earlier file is ${backupPath(real, latest)}` : ""}`;
  }
  checkWritable(real, found);
  checkSingleName(real, found);
  const copy = copyPath(real, found);
  createFileAtomic(copy, found.bytes, { mode: found.stats.mode & 0o777 });
  editTextFile(real, (text) => repairFeatures(text).text);
  return `Moved ${moved.join(", ")} above the first table. The earlier file is ${copy}`;
}

function faultsOf(place: Place, path: string, text: string): Fault[] {
  const { moved, problems } = repairFeatures(text);
  const faults = problems.map((message) => fromMessage("problem", `${path}: ${message}`, "Mend the file by hand."));
  if (moved.length === 0) return faults;
  const run = (): string => repair(place, path);
  const finding = `${path} has ${moved.join(", ")} trapped in [features], where Codex refuses or ignores it.`;
  return [problem(finding, RUN_FIX, { id: path, run }), ...faults];
}

export function checkCodexFeatures(place: Place): Examination {
  let found = 0;
  const faults = codexConfigs(place).flatMap((path) =>
    attempt(path, (): Fault[] => {
      const text = readText(path);
      if (text === undefined) return [];
      found++;
      return faultsOf(place, path, text);
    }),
  );
  return found + faults.length === 0 ? skipped("Codex has no config.toml") : { summary: count(found, "file"), faults };
}
