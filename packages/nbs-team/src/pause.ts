import { createFileAtomic, removeFile, statePath, syncFolder } from "@nbs/core";
import { PAUSE_FILE } from "nbs-agent";

/** Holds all delivery, restarts and triggers. Says whether that is new. */
export function pauseTeam(root: string): boolean {
  return createFileAtomic(statePath(root, PAUSE_FILE), `${Math.floor(Date.now() / 1000)}\n`);
}

/** Says whether the team was paused. */
export function resumeTeam(root: string): boolean {
  const wasPaused = removeFile(statePath(root, PAUSE_FILE));
  if (wasPaused) syncFolder(statePath(root));
  return wasPaused;
}
