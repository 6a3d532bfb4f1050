import { existsSync } from "node:fs";
import { ensureStateFolders, listFolder, NbsError, statePath, warn, withLock } from "@nbs/core";
import { liveRelay, projectChat } from "nbs-agent";
import { setUpBus } from "./phases/bus.ts";
import { setUpChat } from "./phases/chat.ts";
import { cleanSlate } from "./phases/clean-slate.ts";
import { checkHealth } from "./phases/health.ts";
import { setUpFolders, setUpIdentity } from "./phases/identity.ts";
import { setUpScribeLog } from "./phases/scribe-log.ts";
import { planTeam, spawnTeam, type TeamPlan } from "./phases/spawn.ts";
import { checkPrerequisites } from "./prerequisites.ts";
import { describeProject, type InitOptions, type Project } from "./project.ts";
import { type InitProgress, Run } from "./run.ts";

export interface InitCallbacks {
  /** Asked before an earlier run is destroyed. */
  confirm(project: Project): boolean | Promise<boolean>;
  onProgress?(progress: InitProgress): void;
}

/** As in a fresh clone, or after `nbs-config set`: there is nothing to lose. */
function holdsOnlySettings(root: string): boolean {
  const names = listFolder(statePath(root));
  return (
    names.length > 0 &&
    names.every((name) => /^(\.gitignore|config(\.local)?\.yaml(\.lock)?|roles|workflows)$/.test(name))
  );
}

/** A relay sends only live chats, so what it has not sent by now stays on this node. */
function warnOfUnsent(root: string): void {
  if (!existsSync(statePath(root, "relay", "joined.json")) || liveRelay(root)?.state === "connected") return;
  warn("the relay is not connected. Any messages that it has not sent stay in the archived chat, on this node alone.");
}

async function runPhases(run: Run, team: TeamPlan): Promise<void> {
  if (!run.options.spawnOnly) {
    const archivedLog = await cleanSlate(run);
    await setUpBus(run);
    await setUpChat(run);
    await setUpScribeLog(run, archivedLog);
    await setUpIdentity(run);
    await setUpFolders(run);
  } else if (projectChat(run.project.root) === run.project.chatName && !existsSync(run.project.log)) {
    // A project that nbs-team made has no log until its first decision.
    await setUpScribeLog(run, undefined);
  }
  await checkHealth(run);
  await spawnTeam(run, team);
}

/** Sets a project up. An earlier run there is ended, and its state deleted, first. */
export async function initProject(
  options: InitOptions,
  { confirm, onProgress = (): void => {} }: InitCallbacks,
): Promise<Project> {
  const project = describeProject(options);
  const { root } = project;
  const run = new Run(project, options, onProgress);
  run.phase("Checking prerequisites...");
  checkPrerequisites(project, options);
  const team = await planTeam(project, options);
  // Refuses the project of a newer NBS, before anything of it is touched.
  projectChat(root);
  onProgress({ kind: "checked", project });

  if (!options.spawnOnly) warnOfUnsent(root);
  const exists = existsSync(statePath(root));
  if (options.dryRun || (options.spawnOnly && !exists)) {
    await runPhases(run, team);
    return project;
  }
  if (exists && !holdsOnlySettings(root) && !options.spawnOnly && !(await confirm(project)))
    throw new NbsError("Cancelled.", { prefix: "" });
  ensureStateFolders(root);
  await withLock(statePath(root, "init.lock"), () => runPhases(run, team));
  return project;
}
