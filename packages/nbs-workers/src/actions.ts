// For programs that run for long, such as a screen or a server: each action gives the lines to show a person.
import { removalLines } from "./cli/worktree-commands.ts";
import { dismissWorker } from "./dismiss.ts";
import { type SpawnOptions, spawnWorker } from "./spawn.ts";
import type { WorkerId } from "./worker-id.ts";
import { forgetRepository } from "./worktree/git.ts";

export async function spawnAndReport(options: SpawnOptions): Promise<{ name: string; lines: string[] }> {
  if (options.worktree) forgetRepository();
  const { name, agent, worktree } = await spawnWorker(options);
  const { hasModel } = agent.runtime;
  const lines = [
    `Spawned ${name}.`,
    ...(worktree ? [`Worktree: ${worktree.path} (branch ${worktree.branch})`] : []),
    ...agent.notes.map(([label, text]) => `${label}: ${text}`),
    ...(hasModel && agent.model ? [`Model: ${agent.model}`] : []),
    ...(hasModel && !agent.trustFolders
      ? ["In a new folder it waits for your trust, unless trust-folders is set."]
      : []),
  ];
  return { name, lines };
}

/** Work that is not merged stays in its worktree. */
export async function dismissAndReport(worker: WorkerId): Promise<string[]> {
  forgetRepository();
  const { worktree } = await dismissWorker(worker);
  return [`Dismissed ${worker.name}.`, ...removalLines(worker.name, worktree)];
}
