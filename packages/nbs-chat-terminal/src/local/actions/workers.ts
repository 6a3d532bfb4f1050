import { dismissWorker, forgetRepository, removalLines, spawnWorker, type WorkerId, workerResults } from "nbs-workers";
import type { Action } from "../../source.ts";

/** The user is told in the chat how the worker ends. */
export async function spawn(
  root: string,
  spawner: string,
  action: Extract<Action, { kind: "spawn" }>,
): Promise<string[]> {
  const { slug, task: description, role, runtime } = action;
  if (action.worktree) forgetRepository();
  const { name, agent, worktree } = await spawnWorker({
    root,
    dir: root,
    slug,
    description,
    role,
    runtime,
    spawner,
    worktree: action.worktree,
  });
  const { hasModel } = agent.runtime;
  return [
    `Spawned ${name}.`,
    ...(worktree ? [`Worktree: ${worktree.path} (branch ${worktree.branch})`] : []),
    ...agent.notes.map(([label, text]) => `${label}: ${text}`),
    ...(hasModel && agent.model ? [`Model: ${agent.model}`] : []),
    ...(hasModel && !agent.trustFolders
      ? ["In a new folder it waits for your trust, unless trust-folders is set."]
      : []),
  ];
}

/** Work that is not merged stays in its worktree. */
export async function dismiss(worker: WorkerId): Promise<string[]> {
  forgetRepository();
  const { worktree } = await dismissWorker(worker);
  return [`Dismissed ${worker.name}.`, ...removalLines(worker.name, worktree)];
}

export async function results(worker: WorkerId): Promise<string[]> {
  const { state, log } = await workerResults(worker);
  const report = log.replace(/^.*\n?/, "").trim();
  return [`${worker.name}: ${state}`, "", report || "It has reported nothing yet."];
}
