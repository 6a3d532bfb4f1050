// Phase 0 ends the earlier run: first its processes, so that nothing writes any more, then its files.
import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";
import { globFolder, removeTree, statePath, syncFolder, unlessMissing, warn } from "@nbs/core";
import { type AgentId, expectStop, listAgentHandles, liveRelay, settleEnd, stopRelay } from "nbs-agent";
import { type ArchivedLog, archiveLog, planCompaction } from "nbs-scribe";
import { stopWatchers } from "nbs-team";
import { killSession, type SessionInfo } from "nbs-ts";
import { dismissWorker, isWorkerName, listWorkerNames } from "nbs-workers";
import type { Run } from "../run.ts";
import { isWorkerSession, teamSessions } from "../team-sessions.ts";
import { clearWorktrees } from "./worktrees.ts";

/** What a run leaves behind, by folder. Whatever is not named here is kept. */
const RUN_STATE: Readonly<Record<string, readonly string[]>> = {
  ".": [
    "control-pause",
    "control-registry-*",
    "control-inbox-*",
    "*-last-run",
    "nbs-claude-*.log",
    "sidecar-*.log",
    "notify.log",
  ],
  agents: ["*"],
  approvals: ["*.json"],
  history: ["*.jsonl"],
  team: ["*.json"],
  "team/watchers": ["*.json"],
  pids: ["*.pid"],
  sessions: ["*.json", "*.honest"],
  workers: ["*.md", "*.log"],
  "worker-state": ["*"],
  events: ["*.event"],
  "events/processed": ["*.event"],
  scribe: ["*.md", "*.lock"],
  digests: ["*.md"],
  pipeline: ["*"],
  // The project stays the same node, and its relay has yet to withdraw the tasks that it queued.
  relay: ["*", "!node.json", "!outbox"],
};

/** Folders in which each entry is of NBS's own making, and may be a folder. */
const FOLDERS_OF_FOLDERS = ["agents", "pipeline", "relay"];

/** A link could lead anywhere, and what lies there is not ours to delete. */
function isBehindLink(root: string, folder: string): boolean {
  if (folder === ".") return false;
  return (
    unlessMissing(() => lstatSync(statePath(root, folder)))?.isSymbolicLink() || isBehindLink(root, dirname(folder))
  );
}

async function kill(run: Run, sessions: readonly SessionInfo[]): Promise<void> {
  const killOne = async ({ handle, name = handle, alive }: SessionInfo): Promise<void> => {
    await run.act(`nbs-ts kill ${handle} (${name})`, () => killSession(handle));
    if (alive) run.done(`Killed session ${name}`);
  };
  await Promise.all(sessions.map(killOne));
}

/** It goes first, as it would start workers and write messages. */
async function endRelay(run: Run): Promise<void> {
  const { root } = run.project;
  if (!liveRelay(root)) return;
  await run.act("nbs-relay stop", () => stopRelay(root));
  run.done("Stopped the relay. To rejoin the team, run nbs-relay start again");
}

async function endTeam(run: Run): Promise<void> {
  const { project, options } = run;
  const { root } = project;
  if (options.dryRun) return kill(run, teamSessions(project));
  const agents = (): AgentId[] =>
    (isBehindLink(root, "agents") ? [] : listAgentHandles(root)).map((handle) => ({ root, handle }));
  // Any agent may start another while it is being ended, so this goes on until none is left.
  do {
    await stopWatchers(root);
    // Otherwise each would be reported dead on the new bus.
    for (const agent of agents()) await expectStop(agent);
    await kill(
      run,
      teamSessions(project).filter((session) => !isWorkerSession(session)),
    );
    // Dismissed, not just killed: otherwise each would be reported dead on the new bus.
    for (const name of isBehindLink(root, "workers") ? [] : listWorkerNames(root).filter(isWorkerName)) {
      const { killedSession } = await dismissWorker({ root, name });
      if (killedSession) run.done(`Killed session ${killedSession}`);
    }
    await kill(run, teamSessions(project));
  } while (teamSessions(project).length > 0);
  // Done here, it leaves nothing for their exit commands to write into the new run.
  for (const agent of agents()) await settleEnd(agent, true);
}

async function removeRunState(run: Run, spared: ReadonlySet<string>): Promise<void> {
  const { default: glob } = await import("fast-glob");
  const { root } = run.project;
  let count = 0;
  for (const [folder, patterns] of Object.entries(RUN_STATE)) {
    const cwd = statePath(root, folder);
    if (isBehindLink(root, folder)) {
      warn(`${cwd} is reached through a link, so nothing in it is deleted.`);
      continue;
    }
    const recursive = FOLDERS_OF_FOLDERS.includes(folder);
    const paths = glob
      .sync([...patterns], { ...globFolder(cwd), onlyFiles: !recursive, followSymbolicLinks: false })
      .map((name) => join(cwd, name))
      .filter((path) => !spared.has(path))
      .sort();
    for (const path of paths) {
      await run.act(`rm -${recursive ? "rf" : "f"} ${path}`, () => removeTree(path));
    }
    if (paths.length > 0 && !run.options.dryRun) syncFolder(cwd);
    count += paths.length;
  }
  run.done(count === 0 ? "Nothing to remove" : `Removed ${count} ${count === 1 ? "file" : "files"} of the earlier run`);
}

/** Gives the archive of this chat's decision log, if that was archived. */
export async function cleanSlate(run: Run): Promise<ArchivedLog | undefined> {
  run.phase("Phase 0: Clean slate...");
  await endRelay(run);
  await endTeam(run);
  const { root, log } = run.project;
  const moves = isBehindLink(root, "scribe") ? [] : planCompaction(dirname(log), run.options.compactLog ?? false);
  for (const move of moves)
    await run.act(`Archive ${move.from} (${move.entries} entries) → ${move.path}`, () => archiveLog(move));
  await removeRunState(run, new Set([...moves.map(({ from }) => from), ...(await clearWorktrees(run))]));
  return moves.find(({ from }) => from === log);
}
