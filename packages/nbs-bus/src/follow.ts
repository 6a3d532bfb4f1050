import { join } from "node:path";
import { discardDraft, listFolder, NbsError } from "@nbs/core";
import type { EventWithPayload } from "./event.ts";
import { readEventFile } from "./event-file.ts";
import { microsecondsOf } from "./event-name.ts";
import { processedFolder, requireBus } from "./folder.ts";
import { Inbox } from "./inboxes.ts";
import { Lookout } from "./lookout.ts";
import { decodeEvent, scanNames, warnOfUnreadable } from "./pending.ts";
import { type TypeOption, typeMatcher } from "./type-glob.ts";

export interface FollowOptions extends TypeOption {
  /** Also gives events published since then that were acknowledged before following began. */
  since?: Date;
  signal?: AbortSignal;
}

function acknowledgedSince(dir: string, since: Date): string[] {
  const names = listFolder(processedFolder(dir));
  const [earliest, latest] = [since.getTime() * 1000, (Date.now() + 1) * 1000];
  return names.filter((name) => {
    const time = microsecondsOf(name) ?? 0;
    return time >= earliest && time < latest;
  });
}

/** Pending events in the order of `check`, after any that have been acknowledged meanwhile. */
function inOpeningOrder(dir: string, names: readonly string[]): string[] {
  const pending = new Set(scanNames(dir, names).events.map(({ name }) => name));
  return [...names.filter((name) => !pending.has(name)), ...pending];
}

function findEvent(dir: string, inbox: Inbox, lookout: Lookout, name: string): EventWithPayload | undefined {
  // In the order in which an event moves. Only `processed/` has one that was acknowledged with `mv`.
  for (const folder of [dir, inbox.folder, processedFolder(dir)]) {
    try {
      const bytes = readEventFile(join(folder, name));
      if (!bytes) continue;
      const event = decodeEvent(name, bytes);
      lookout.markHandled(name);
      return event;
    } catch (error) {
      warnOfUnreadable(dir, name, error);
      // A pending file may yet be mended, and a failed read may work later.
      if (folder !== dir && error instanceof NbsError) lookout.markHandled(name);
      return undefined;
    }
  }
  return undefined;
}

/** Gives the pending events and then each new one, once, whether or not it has been acknowledged by then. */
export async function* followEvents(dir: string, options: FollowOptions = {}): AsyncGenerator<EventWithPayload> {
  const { type, since, signal } = options;
  const matches = typeMatcher(type);
  requireBus(dir);
  const inbox = new Inbox(dir);
  let isOpening = true;
  const lookout = new Lookout(dir, (): string[] => {
    inbox.ensure();
    const pending = listFolder(dir);
    const kept = listFolder(inbox.folder);
    for (const name of kept) if (lookout.isHandled(name)) discardDraft(join(inbox.folder, name));
    return pending.concat(kept, isOpening && since ? acknowledgedSince(dir, since) : []);
  });
  try {
    for await (const names of lookout.batches({ signal })) {
      for (const name of isOpening ? inOpeningOrder(dir, names) : names) {
        if (signal?.aborted) return;
        const event = findEvent(dir, inbox, lookout, name);
        if (event && matches(event.type)) yield event;
      }
      isOpening = false;
    }
  } finally {
    inbox.close();
  }
}
