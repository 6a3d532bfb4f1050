import { listFolder } from "@nbs/core";
import type { BusEvent } from "./event.ts";
import { requireBus } from "./folder.ts";
import { Lookout, type WaitLimits } from "./lookout.ts";
import { scanNames, toBusEvent } from "./pending.ts";
import { type TypeOption, typeMatcher } from "./type-glob.ts";

export interface WaitOptions extends TypeOption, WaitLimits {}

/** The first matching event in the order of `listPending`, once there is one; `undefined` on timeout or abort. */
export async function waitForEvent(dir: string, options: WaitOptions = {}): Promise<BusEvent | undefined> {
  const matches = typeMatcher(options.type);
  requireBus(dir);
  const lookout = new Lookout(dir, () => listFolder(dir));
  for await (const names of lookout.batches(options)) {
    for (const event of scanNames(dir, names).events) {
      if (matches(event.type)) return toBusEvent(event);
      lookout.markHandled(event.name);
    }
  }
  return undefined;
}
