// Each follower has an inbox, `.followers/<id>/`, and holds the lock on `.followers/<id>.lock` from before
// it makes it. Whoever acknowledges an event first links it into every inbox. So a follower that is slow
// or stopped finds the event there, even after a prune, and has no need to search `processed/`.
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  discardDraft,
  errorCode,
  explain,
  isLocked,
  type Lock,
  listFolder,
  placeDraft,
  randomHex,
  tryLock,
  unlessMissing,
  writeDraft,
} from "@nbs/core";
import { warnOnce } from "./warn-once.ts";

const ID = /^[0-9a-f]{16}$/;
const NO_HARD_LINK = ["EPERM", "ENOTSUP", "ENOSYS", "EMLINK", "EXDEV"];

const followersFolder = (dir: string): string => join(dir, ".followers");

function removeInbox(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
    discardDraft(`${folder}.lock`);
  } catch {
    // Whoever comes next tries again.
  }
}

/** The inboxes of the followers that are alive. Those of the others are removed. */
function liveInboxes(dir: string): string[] {
  const live: string[] = [];
  for (const id of listFolder(followersFolder(dir)).filter((name) => ID.test(name))) {
    const folder = join(followersFolder(dir), id);
    try {
      if (isLocked(`${folder}.lock`)) live.push(folder);
      else removeInbox(folder);
    } catch (error) {
      if (errorCode(error) !== "EACCES") throw error;
      warnOnce(`another user's follower may miss events that are acknowledged: ${explain(error)}`);
    }
  }
  return live;
}

function linkInto(inbox: string, dir: string, name: string): void {
  try {
    linkSync(join(dir, name), join(inbox, name));
  } catch (error) {
    if (errorCode(error) === "EEXIST") return;
    if (!NO_HARD_LINK.includes(errorCode(error) ?? "")) throw error;
    placeDraft(writeDraft(inbox, readFileSync(join(dir, name))), join(inbox, name));
  }
}

/** Call it with an event that was just seen pending, before moving it. */
export function keepForFollowers(dir: string, name: string): void {
  if (!existsSync(followersFolder(dir))) return;
  for (const inbox of liveInboxes(dir)) unlessMissing(() => linkInto(inbox, dir, name));
}

export class Inbox {
  readonly folder: string;
  private readonly dir: string;
  private lock: Lock | undefined;

  constructor(dir: string) {
    this.dir = dir;
    this.folder = join(followersFolder(dir), randomHex(16));
  }

  /** Makes the inbox, or makes it again if the bus was cleared. */
  ensure(): void {
    if (existsSync(this.folder) || !existsSync(this.dir)) return;
    try {
      liveInboxes(this.dir);
      this.lock?.release();
      if (!existsSync(followersFolder(this.dir))) mkdirSync(followersFolder(this.dir), { recursive: true });
      this.lock = tryLock(`${this.folder}.lock`);
      if (this.lock) mkdirSync(this.folder);
    } catch (error) {
      warnOnce(`events that are acknowledged while this follower lags may be missed: ${explain(error)}`);
    }
  }

  close(): void {
    removeInbox(this.folder);
    this.lock?.release();
  }
}
