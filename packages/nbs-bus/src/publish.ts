import { failure, listFolder } from "@nbs/core";
import { readBusConfig } from "./config.ts";
import { findDuplicate, withDedupLock } from "./dedup.ts";
import { checkEvent, type NewEvent } from "./event.ts";
import { ensureProcessedFolder, requireBus } from "./folder.ts";
import { commit, store } from "./store.ts";

export interface PublishOptions {
  /** In seconds; 0 turns dedup off. The default is the bus's `dedup-window`. */
  dedupWindow?: number;
}

export type PublishResult = { status: "published"; name: string } | { status: "duplicate"; original: string };

export async function publish(dir: string, event: NewEvent, options: PublishOptions = {}): Promise<PublishResult> {
  checkEvent(event);
  requireBus(dir);
  const window = options.dedupWindow ?? readBusConfig(dir).dedupWindow;
  const publishUnlessDuplicate = (): PublishResult => {
    const original = window > 0 ? findDuplicate(dir, listFolder(dir), event, window) : undefined;
    if (original !== undefined) return { status: "duplicate", original };
    const name = store(dir, event);
    commit(dir, [name]);
    return { status: "published", name };
  };
  try {
    ensureProcessedFolder(dir);
    return await withDedupLock(dir, window, publishUnlessDuplicate);
  } catch (error) {
    throw failure("cannot publish", error);
  }
}
