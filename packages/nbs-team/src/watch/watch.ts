// The watcher restarts the dead and fires the triggers. All that it knows is in files, so it may be killed at any
// point, and nothing else needs it. One at a time holds the lock; others stand by.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { changes, explain, isProject, nbsHome, statePath, tryLock, warn } from "@nbs/core";
import { isPaused } from "nbs-agent";
import type { Settings } from "nbs-config";
import { readSettings } from "../settings.ts";
import { wakePythia } from "./checkpoints.ts";
import { type Duty, NEVER } from "./duty.ts";
import { runOneShots } from "./one-shots.ts";
import { registerWatcher } from "./process.ts";
import { say } from "./report.ts";
import { createWatchdog } from "./watchdog.ts";

const STAND_BY_MS = 5000;
const RECHECK_MS = 30_000;
/** However busy the team is, a duty looks only this often. */
const BREATH_MS = 250;
const AFTER_FAILURE_MS = 30_000;

/** The settings, read again only when a file of them has changed. A mistake in one keeps the last good ones. */
async function followSettings(root: string): Promise<() => Promise<Settings>> {
  const files = [join(nbsHome(), "config.yaml"), statePath(root, "config.yaml"), statePath(root, "config.local.yaml")];
  const stamp = (): string => files.map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs).join();
  let seen = stamp();
  let settings = await readSettings(root);
  return async (): Promise<Settings> => {
    if (stamp() === seen) return settings;
    seen = stamp();
    settings = await readSettings(root).catch((error: unknown): Settings => {
      warn(explain(error));
      return settings;
    });
    return settings;
  };
}

/** Returns once the folder is no longer a project. */
async function perform(
  root: string,
  duty: Duty,
  folders: readonly string[],
  settings: () => Promise<Settings>,
): Promise<void> {
  const paths = [statePath(root), ...folders.map((folder) => statePath(root, folder))];
  const filter = (name: string): boolean => !/\.(log|lock)$|^\.tmp-/.test(name);
  const step = async (): Promise<number> => (isPaused(root) ? NEVER : duty(root, await settings()));
  for (let planned = NEVER; ; ) {
    for await (const _ of changes({ paths, filter, recheckMs: RECHECK_MS, timeoutMs: planned - Date.now() })) {
      if (!isProject(root)) return;
      const next = await step().catch(async (error: unknown): Promise<number> => {
        warn(explain(error));
        await pause(AFTER_FAILURE_MS);
        return 0;
      });
      await pause(BREATH_MS);
      if (next === planned) continue;
      planned = next;
      break;
    }
  }
}

export async function runWatcher(root: string): Promise<void> {
  const settings = await followSettings(root);
  registerWatcher(root);
  const lockPath = statePath(root, "team", "watch.lock");
  if (!tryLock(lockPath)) {
    say("Another watcher is at work. This one stands by.");
    while (!tryLock(lockPath)) await pause(STAND_BY_MS);
  }
  say(`Watching ${root}`);
  await Promise.race([
    perform(root, createWatchdog(), ["history", "pids", "sessions"], settings),
    perform(root, wakePythia, ["events", "sessions"], settings),
    perform(root, runOneShots, ["chat", "scribe", "workers", "worker-state"], settings),
  ]);
}
