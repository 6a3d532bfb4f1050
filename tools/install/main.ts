// The second half of tools/install.sh, which passes an absolute prefix and `yes` or `no` for --add-to-path.
import { delimiter, join, resolve } from "node:path";
import { ensureFolder, explain, failure, installRoot, note, print, withLock } from "@nbs/core";
import { readBuild, storeBuild } from "./build-folder.ts";
import { checkNothingInTheWay, switchLinks } from "./links.ts";
import { addToStartUpFile, pathSetting } from "./shell-path.ts";

const NEXT_STEPS = "Next, run nbs-install in a project to set up your agent CLIs, and nbs-doctor to check the result.";

/** Says whether anything changed. */
async function install(prefix: string): Promise<boolean> {
  const build = readBuild(installRoot());
  checkNothingInTheWay(prefix, build.tools);
  ensureFolder(prefix);
  const changed = await withLock(join(prefix, ".nbs-install.lock"), () =>
    switchLinks(prefix, storeBuild(prefix, build), build.tools),
  );
  print(changed ? `Installed NBS ${build.version} in ${prefix}` : `NBS ${build.version} in ${prefix} is up to date`);
  return changed;
}

function offerPath(bin: string, mayEdit: boolean): void {
  const setting = pathSetting(bin);
  const isOnPath = (process.env.PATH ?? "").split(delimiter).some((folder) => resolve(folder) === bin);
  if (mayEdit) {
    if (addToStartUpFile(setting)) print(`Added it to PATH in ${setting.startUpFile}`);
    if (!isOnPath) print(`To use it, open a new terminal, or run:\n  ${setting.line}`);
  } else if (!isOnPath) {
    print(`To use it, add this line to ${setting.startUpFile}, or run again with --add-to-path:\n  ${setting.line}`);
  }
}

async function main([given = "", addToPath]: string[]): Promise<void> {
  const prefix = resolve(given);
  try {
    const changed = await install(prefix);
    offerPath(join(prefix, "bin"), addToPath === "yes");
    if (changed) print(NEXT_STEPS);
  } catch (error) {
    note(`Error: ${explain(failure(`Cannot install into ${prefix}`, error))}`);
    process.exitCode = 1;
  }
}

void main(process.argv.slice(2));
