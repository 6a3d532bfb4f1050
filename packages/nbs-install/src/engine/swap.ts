// Puts one change in place: staged first, then swapped in by renames.
import { renameSync, unlinkSync } from "node:fs";
import { dirname } from "node:path";
import { ensureFolder, NbsError, placeDraft, syncFolder } from "@nbs/core";
import type { Change } from "../plan/change.ts";
import { hashOf, readFound } from "./disk.ts";
import { draftsOf, stageDraft } from "./drafts.ts";
import { follow, isTaken } from "./links.ts";

export function stageChange(change: Change, runId: string, index: number): void {
  const { kind, real, found, bytes, backup } = change;
  const drafts = draftsOf(real, runId, index);
  for (const folder of change.folders) ensureFolder(folder);
  if (bytes && change.hasDraft) stageDraft(drafts.content, real, bytes, found?.stats);
  if (found && backup && kind !== "file") stageDraft(drafts.copy, backup, found.bytes, found.stats);
}

export function swapChange(change: Change, runId: string, index: number): void {
  const { kind, paths, real, found, backup, restore } = change;
  const drafts = draftsOf(real, runId, index);
  const overtaken = (path: string): NbsError =>
    new NbsError(`${path} changed while NBS was at work, and is left alone. Run the command again.`);
  if (follow(paths[0]).real !== real || hashOf(readFound(real)?.bytes) !== change.before) throw overtaken(paths[0]);
  const movesAside = backup !== undefined && kind === "file";
  if (movesAside) {
    if (isTaken(backup)) throw overtaken(backup);
    renameSync(real, backup);
  } else if (backup && !placeDraft(drafts.copy, backup) && hashOf(readFound(backup)?.bytes) !== change.before) {
    throw overtaken(backup);
  }
  if (restore) renameSync(restore, real);
  else if (change.hasDraft && found) renameSync(drafts.content, real);
  else if (change.hasDraft && !placeDraft(drafts.content, real)) throw overtaken(paths[0]);
  else if (!change.hasDraft && !movesAside) unlinkSync(real);
  syncFolder(dirname(real));
}
