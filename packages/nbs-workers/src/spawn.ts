import { rmdirSync } from "node:fs";
import { sep } from "node:path";
import {
  createFileAtomic,
  enclosingProject,
  ensureStateFolders,
  findRoot,
  listFolder,
  pathExists,
  removeFile,
  resolveFolder,
  statePath,
} from "@nbs/core";
import { type AgentChoice, type AgentPlan, forgetAgent, planAgent, type RuntimeChoice, startAgent } from "nbs-agent";
import { killSession, newHandle } from "nbs-ts";
import { firstPrompt } from "./first-prompt.ts";
import { announce, checkDescription, spawnerIn, withNewName } from "./new-task.ts";
import { readSkill } from "./skill.ts";
import { taskTime } from "./task-file.ts";
import { newTaskText } from "./task-text.ts";
import { checkSlug, logPath, taskPath, type WorkerId } from "./worker-id.ts";
import { onTurnEnd, workerSession } from "./worker-launch.ts";
import { newRecord, recordPath, withWorkerLock, writeWorkerRecord } from "./worker-record.ts";
import type { Worktree } from "./worktree/ensure.ts";
import { checkWorkerFolder, isNameFree, makeWorkerWorktree } from "./worktree/for-worker.ts";
import { removeWorktree } from "./worktree/remove.ts";

export interface SpawnOptions extends RuntimeChoice {
  slug: string;
  /** Where the worker runs. */
  dir: string;
  /** If it starts with `@NAME ` and there is such a role, the worker gets that role. */
  description: string;
  role?: string;
  mode?: AgentChoice["mode"];
  /** A file whose text goes before the description. */
  skill?: string;
  /** Where its state is kept. The default is the project that encloses `dir`, else `dir`. */
  root?: string;
  /** Marks a worker that a program spawns and will dismiss. Nobody is told in the chat how it ended. */
  oneShot?: boolean;
  /** Who is told in the chat how it ended. The default is `NBS_HANDLE`. */
  spawner?: string;
  /** Gives it a git worktree of its own, and runs it where `dir` lies in that. */
  worktree?: boolean;
  /** Marks the worker of a submitted task, as `<name> of <node>`. It publishes no events, and nobody is told of it. */
  serves?: string;
  /** Gets the name before the worker exists, so that a caller that is killed can find it again. It may get several. */
  onName?: (name: string) => void;
}

export interface SpawnedWorker extends WorkerId {
  taskFile: string;
  logFile: string;
  /** The handle of its terminal session. */
  session: string;
  /** How its agent was launched. */
  agent: AgentPlan;
  worktree: Worktree | undefined;
}

interface Plan extends SpawnOptions {
  root: string;
  task: string;
  agent: AgentPlan;
}

function stateRoot(dir: string, given: string | undefined): string {
  if (given !== undefined) return findRoot(given);
  // NBS_ROOT counts only for its own folders: an agent may well spawn a worker in another project.
  const named = process.env.NBS_ROOT ? findRoot() : undefined;
  return enclosingProject(dir) ?? (named && dir.startsWith(named + sep) ? named : dir);
}

async function plan(options: SpawnOptions): Promise<Plan> {
  const { slug, runtime, model, role } = options;
  checkSlug(slug);
  const skill = options.skill === undefined ? "" : `${readSkill(options.skill)}\n`;
  checkDescription("spawn", options.description, skill);
  const dir = resolveFolder(options.dir, "Project directory");
  const root = stateRoot(dir, options.root);
  if (options.worktree) await checkWorkerFolder(root, dir);
  const [opening = "", mention] = (role === undefined && /^@([\w.-]+)[,:]?\s+(?=\S)/.exec(options.description)) || [];
  const agent = await planAgent({ root, runtime, model, role, mention, mode: options.mode });
  const description = agent.role ? options.description.slice(opening.length) : options.description;
  return { ...options, dir, root, description, task: skill + description, agent };
}

async function undo(worker: WorkerId, session: string): Promise<void> {
  removeFile(taskPath(worker));
  await killSession(session);
  forgetAgent({ root: worker.root, handle: worker.name });
  for (const path of [logPath(worker), recordPath(worker), recordPath(worker, "lock")]) removeFile(path);
}

/** Holds the worker's lock throughout, so nobody takes a worker whose session is not up yet for a dead one. */
async function launch(
  worker: WorkerId,
  { dir, task, description, agent, oneShot, spawner, serves, onName }: Plan,
  worktree?: Worktree,
): Promise<string | undefined> {
  const { root, name } = worker;
  if ([logPath(worker), taskPath(worker)].some(pathExists)) return undefined;
  onName?.(name);
  if (!createFileAtomic(taskPath(worker), newTaskText(name, task, taskTime()))) return undefined;
  const session = newHandle();
  try {
    const origin = serves ? { serves } : oneShot ? { one_shot: true } : { spawner: spawner ?? spawnerIn(root) };
    writeWorkerRecord(worker, { ...newRecord(), session, runtime: agent.runtime.name, ...origin });
    await startAgent({
      root,
      handle: name,
      cwd: worktree?.cwd ?? dir,
      plan: agent,
      prompt: agent.runtime.hasModel ? firstPrompt(worker, task, agent.hasShell, worktree) : description,
      onTurnEnd: onTurnEnd(worker, agent),
      session: workerSession(worker, session),
    });
  } catch (error) {
    await undo(worker, session);
    throw error;
  }
  if (!serves) announce(worker, description);
  return session;
}

/** Gives nothing if the name is taken. */
async function spawnAs(worker: WorkerId, checked: Plan): Promise<SpawnedWorker | undefined> {
  const { root, name } = worker;
  if (checked.worktree && (pathExists(taskPath(worker)) || !(await isNameFree(root, name)))) return undefined;
  const worktree = checked.worktree ? await makeWorkerWorktree(root, name, checked.dir) : undefined;
  let session: string | undefined;
  try {
    session = await withWorkerLock(worker, () => launch(worker, checked, worktree));
  } finally {
    if (worktree && !session) await removeWorktree(root, name);
  }
  if (!session) return undefined;
  return { ...worker, taskFile: taskPath(worker), logFile: logPath(worker), session, agent: checked.agent, worktree };
}

/** How `spawnWorker` would launch the agent. It changes nothing, and throws what that would. */
export const planWorker = async (options: SpawnOptions): Promise<AgentPlan> => (await plan(options)).agent;

/** Starts a worker, and returns as soon as its session is up. */
export async function spawnWorker(options: SpawnOptions): Promise<SpawnedWorker> {
  const checked = await plan(options);
  const { root } = checked;
  const folder = statePath(root, "workers");
  const isNewProject = !pathExists(folder);
  ensureStateFolders(root, "workers");
  try {
    return await withNewName(checked, (worker) => spawnAs(worker, checked));
  } catch (error) {
    // `workers/` is what makes a folder a project.
    if (isNewProject && listFolder(folder).length === 0) rmdirSync(folder);
    throw error;
  }
}
