import { listFolder } from "@nbs/core";
import type { BusEvent, EventWithPayload } from "./event.ts";
import { requireBus } from "./folder.ts";
import { Lookout, type WaitLimits } from "./lookout.ts";
import { readEvent, scanNames, toBusEvent } from "./pending.ts";
import { isUnclaimed } from "./take.ts";
import { type TypeOption, typeMatcher } from "./type-glob.ts";

export interface WaitOptions extends TypeOption, WaitLimits {
  /** Passes over events for as long as a taker holds them. */
  unclaimed?: boolean;
}

async function* matchingEvents(dir: string, options: WaitOptions): AsyncGenerator<BusEvent> {
  const matches = typeMatcher(options.type);
  requireBus(dir);
  const lookout = new Lookout(dir, () => listFolder(dir));
  for await (const names of lookout.batches(options)) {
    for (const event of scanNames(dir, names).events) {
      // The end of a claim makes no file event, so a held event stays unhandled, and each sweep looks at it again.
      if (!matches(event.type)) lookout.markHandled(event.name);
      else if (!options.unclaimed || isUnclaimed(dir, event.name)) yield toBusEvent(event);
    }
  }
}

/** The first matching event in the order of `listPending`, once there is one; `undefined` on timeout or abort. */
export async function waitForEvent(dir: string, options: WaitOptions = {}): Promise<BusEvent | undefined> {
  for await (const event of matchingEvents(dir, options)) return event;
  return undefined;
}

/** As `waitForEvent`, with the payload. It waits on if the event is acknowledged before it can be read. */
export async function waitForWholeEvent(dir: string, options: WaitOptions): Promise<EventWithPayload | undefined> {
  for await (const { name } of matchingEvents(dir, options)) {
    const event = readEvent(dir, name);
    if (event) return event;
  }
  return undefined;
}
