// A claim is a kernel lock on the event's own file, so it ends with its holder and leaves nothing behind.
// A taker acknowledges before it lets go, and looks whether the event is pending only once it has the
// lock. So it never gets one that an earlier holder has finished.
import { closeSync, constants, fstatSync, openSync, statSync } from "node:fs";
import { join } from "node:path";
import { failure, isLocked, tryLockDescriptor, unlessMissing } from "@nbs/core";
import { acknowledge } from "./acknowledge.ts";
import type { EventWithPayload } from "./event.ts";
import { isFile, requireBus } from "./folder.ts";
import { listPending, readEvent, warnOfUnreadable } from "./pending.ts";
import { type TypeOption, typeMatcher } from "./type-glob.ts";

export interface Claim {
  event: EventWithPayload;
  /** Acknowledges the event and ends the claim. Returns false if another reader has acknowledged it. */
  acknowledge(): boolean;
  /** Ends the claim, if it is still held. The event stays as it is. */
  release(): void;
}

function tryClaim(dir: string, name: string): Claim | undefined {
  const path = join(dir, name);
  // Nothing is written, but an exclusive lock needs a writable descriptor. Child processes do not inherit it.
  const fd = unlessMissing(() => openSync(path, constants.O_RDWR | constants.O_NONBLOCK));
  if (fd === undefined) return undefined;
  let isOpen = true;
  const release = (): void => {
    if (isOpen) closeSync(fd);
    isOpen = false;
  };
  let event: EventWithPayload | undefined;
  try {
    const isOurs = tryLockDescriptor(fd) && fstatSync(fd).ino === statSync(path, { throwIfNoEntry: false })?.ino;
    event = isOurs ? readEvent(dir, name) : undefined;
  } finally {
    if (!event) release();
  }
  const finish = (): boolean => {
    try {
      return acknowledge(dir, name);
    } finally {
      release();
    }
  };
  return event && { event, acknowledge: finish, release };
}

/** Whether an event is pending with no taker. In this order, because a taker acknowledges before it lets go. */
export function isUnclaimed(dir: string, name: string): boolean {
  const path = join(dir, name);
  return !isLocked(path) && isFile(path);
}

/** Claims the most urgent matching event that no other taker holds, or gives `undefined` if there is none. */
export function claimEvent(dir: string, { type }: TypeOption = {}): Claim | undefined {
  const matches = typeMatcher(type);
  requireBus(dir);
  const failures: [name: string, error: unknown][] = [];
  for (const { name } of listPending(dir).filter((event) => matches(event.type))) {
    try {
      const claim = tryClaim(dir, name);
      if (!claim) continue;
      for (const [skipped, error] of failures) warnOfUnreadable(dir, skipped, error);
      return claim;
    } catch (error) {
      failures.push([name, error]);
    }
  }
  // One event must not block the queue, and yet "none" would be untrue.
  if (failures[0]) throw failure(`cannot claim ${failures[0][0]}`, failures[0][1]);
  return undefined;
}
