import { listFolder, statePath } from "@nbs/core";
import { listWorktreeNames, removeWorktree, unsavedWork } from "nbs-workers";
import type { Run } from "../run.ts";

const MAX_LISTED = 10;

/** A story's files are `<id>` and `<id>.*`, and one id may be another's with more after a dot. */
function storyFiles(root: string, id: string): string[] {
  const files = listFolder(statePath(root, "pipeline"));
  const isOf = (story: string, file: string): boolean => file === story || file.startsWith(`${story}.`);
  const longer = files
    .flatMap((file) => /^(.+)\.json$/.exec(file)?.[1] ?? [])
    .filter((other) => other.startsWith(`${id}.`));
  return files
    .filter((file) => isOf(id, file) && (file === `${id}.json` || !longer.some((other) => isOf(other, file))))
    .map((file) => statePath(root, "pipeline", file));
}

function filesOf(root: string, name: string): string[] {
  const worker = [`workers/${name}.md`, `workers/${name}.log`, `worker-state/${name}.json`];
  return [...worker.map((file) => statePath(root, file)), ...storyFiles(root, name)];
}

/** Removes the clean and merged worktrees, and lists the others. Gives the files that must stay with those. */
export async function clearWorktrees(run: Run): Promise<string[]> {
  const { root } = run.project;
  const spared: string[] = [];
  for (const name of listWorktreeNames(root)) {
    const path = statePath(root, "worktrees", name);
    let work = await unsavedWork(root, name);
    if (work.length === 0)
      work = (await run.act(`git worktree remove ${path}`, () => removeWorktree(root, name)))?.work ?? [];
    if (work.length === 0) continue;
    run.observe(`Kept worktree ${path} (branch nbs/${name}), with its task file or story:`);
    for (const line of work.slice(0, MAX_LISTED)) run.observe(`  ${line}`);
    if (work.length > MAX_LISTED) run.observe(`  and ${work.length - MAX_LISTED} more`);
    spared.push(...filesOf(root, name));
  }
  return spared;
}
