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

export function pauseAndReport(root: string): string[] {
  return [
    pauseTeam(root) ? "Paused. Messages wait, and running turns go on to their end." : "The team is already paused.",
  ];
}

export function resumeAndReport(root: string): string[] {
  return [resumeTeam(root) ? "Resumed. What was held is delivered." : "The team is not paused."];
}
