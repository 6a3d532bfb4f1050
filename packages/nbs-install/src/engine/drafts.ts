// A draft lies beside its target, on the same file system, so that a rename puts it in place at once.
import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, type Stats, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode, failure, risingMicroseconds } from "@nbs/core";

export const RUN_ID: RegExp = /^\d+-\d+$/;

export function newRunId(): string {
  return `${risingMicroseconds()}-${process.pid}`;
}

/** The drafts of a run's nth change: the new content, and the copy that becomes a backup. */
export function draftsOf(real: string, runId: string, index: number): { content: string; copy: string } {
  const content = join(dirname(real), `.tmp-${runId}.${index}`);
  return { content, copy: `${content}.copy` };
}

function copyOwner(fd: number, { uid, gid }: Stats): void {
  // Only root may give a file away, but the group alone may still be set.
  for (const owner of [uid, -1]) {
    try {
      fchownSync(fd, owner, gid);
      return;
    } catch (error) {
      if (!["EPERM", "EINVAL", "ENOTSUP"].includes(errorCode(error) ?? "")) throw error;
    }
  }
}

/** Writes and syncs a draft for `target`, with the owner and mode of `like`. The caller removes a failed one. */
export function stageDraft(draft: string, target: string, bytes: Buffer, like?: Stats): void {
  try {
    const fd = openSync(draft, "wx", like ? 0o600 : 0o666);
    try {
      if (like) copyOwner(fd, like);
      if (like) fchmodSync(fd, like.mode & 0o7777);
      writeFileSync(fd, bytes);
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    throw failure(`Cannot write ${target}`, Object.assign(error as Error, { path: target }));
  }
}
