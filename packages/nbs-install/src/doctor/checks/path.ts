import { dirname, join } from "node:path";
import { findProgram, installRoot, listFolder, nbsHome, shellCommand, toolsFolder } from "@nbs/core";
import type { Place } from "../../payload.ts";
import { count, type Examination, type Fault, problem, someOf, warning } from "../check.ts";
import { realPath } from "../files.ts";
import { readableInstalls } from "../installs.ts";

const PROGRAMS: Readonly<Record<string, Fault>> = {
  node: problem("node is not on PATH, and every NBS tool starts with it.", `Add ${dirname(process.execPath)} to PATH.`),
  bash: warning("bash is not on PATH. The shell runtime needs it.", "Install bash."),
  git: warning("git is not on PATH. Worktrees and pipelines need it.", "Install git 2.27 or later."),
};

export function checkPath(_: Place, installPlace: Place): Examination {
  const tools = listFolder(toolsFolder()).sort();
  const isOurs = (path: string | undefined): boolean =>
    path !== undefined && realPath(path)?.startsWith(`${realPath(installRoot())}/`) === true;
  // The links in the user's folder outlast an update, and a build's own folder does not.
  const folder = isOurs(join(nbsHome(), "bin/nbs-doctor")) ? join(nbsHome(), "bin") : toolsFolder();
  const remedy = `Put this in your shell's start-up file: export PATH=${shellCommand([folder])}:"$PATH"`;
  const missing = tools.filter((tool) => findProgram(tool) === undefined);
  const foreign = tools.flatMap((tool) => findProgram(tool) ?? []).filter((path) => !isOurs(path));
  const faults = Object.entries(PROGRAMS).flatMap(([name, fault]) => (findProgram(name) ? [] : fault));
  if (missing.length > 0) {
    // An agent that NBS starts gets the tools anyway. A host that the user starts does not.
    faults.push(
      (readableInstalls(installPlace).length > 0 ? problem : warning)(`Not on PATH: ${someOf(missing)}.`, remedy),
    );
  }
  if (foreign.length > 0) {
    faults.push(warning(`PATH leads to another NBS than the one in ${installRoot()}: ${someOf(foreign, 3)}`, remedy));
  }
  return {
    summary: `${tools.length - missing.length - foreign.length} of ${count(tools.length, "tool")} on PATH`,
    faults,
  };
}
