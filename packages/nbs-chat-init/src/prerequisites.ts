import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import {
  enclosingProject,
  expandHome,
  homeFolder,
  isFolder,
  listFolder,
  NbsError,
  nbsHome,
  statePath,
  toolsFolder,
  UsageError,
  unlessMissing,
  warn,
} from "@nbs/core";
import { currentSession } from "nbs-ts";
import type { InitOptions, Project } from "./project.ts";
import { teamSessions } from "./team-sessions.ts";

const real = (path: string): string | undefined => unlessMissing(() => realpathSync.native(path));

function checkPlace({ root, id }: Project): void {
  const state = statePath(root);
  if (root === real(homeFolder()) || (real(state) ?? state) === (real(nbsHome()) ?? nbsHome())) {
    throw new UsageError(
      `Refusing to initialise the home folder ${root}: its .nbs/ is NBS's own. Run this in a project, or give --root.`,
    );
  }
  const stats = lstatSync(state, { throwIfNoEntry: false });
  if (stats && !isFolder(state)) throw new NbsError(`${state} is not a folder. Move it aside and try again.`);
  const isOurs = (): boolean => unlessMissing(() => readFileSync(join(state, "project-id"), "utf8"))?.trim() === id;
  if (stats?.isSymbolicLink() && listFolder(state).length > 0 && !isOurs()) {
    throw new NbsError(`${state} is a link to ${real(state)}, which is not this project's state. Remove the link.`);
  }
}

function checkCaller(project: Project): void {
  const { NBS_HANDLE: handle, NBS_ROOT: root } = process.env;
  const session = currentSession();
  const isAgent =
    (handle && root && real(expandHome(root)) === project.root) ||
    teamSessions(project).some((own) => own.handle === session);
  if (!isAgent) return;
  throw new NbsError(
    "Refusing to run from one of this project's own agents, as it would end the team. " +
      "Run it from your own shell, with NBS_HANDLE unset.",
  );
}

/** Everything that can be found wrong before anything is changed. */
export function checkPrerequisites(project: Project, options: InitOptions): void {
  const spawns = (options.spawn?.length ?? 0) > 0;
  checkPlace(project);
  checkCaller(project);
  const enclosing = enclosingProject(project.root);
  if (enclosing !== undefined && enclosing !== project.root && !options.spawnOnly) {
    warn(
      `${project.root} is inside the project ${enclosing}, and will be a separate one. To undo that, remove its .nbs/.`,
    );
  }
  for (const tool of ["nbs-bus", "nbs-chat", ...(spawns ? ["nbs-ts", "nbs-claude"] : [])]) {
    if (!existsSync(join(toolsFolder(), tool)))
      throw new NbsError(`Required tool not found: ${tool}. Install NBS again.`);
  }
}
