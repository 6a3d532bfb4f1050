import { explain, NbsError, statePath, warn } from "@nbs/core";
import { acknowledge, checkEvent, createBus, publishOnce } from "nbs-bus";
import type { Arrival, Link, Part, Receiver } from "../link.ts";
import { copyName, EVENT_KIND, EVENT_RECORD, type EventRecord, isChatNotice, isClearedByNbs } from "./record.ts";
import { sendEvents } from "./send-events.ts";

function storeEvent(bus: string, { from, body }: Arrival<EventRecord>): void {
  try {
    checkEvent(body);
  } catch (error) {
    warn(`skipping an event from ${from}: ${explain(error)}`);
    return;
  }
  const name = copyName(from, body);
  if (body.cleared) {
    if (isClearedByNbs(body.type)) acknowledge(bus, name);
  } else if (!publishOnce(bus, name, body)) throw new NbsError(`an event could not be written to ${bus}.`);
}

/** Sends the events whose types match a glob, and takes all that other nodes send. */
export function eventsPart(globs: readonly string[]): Part {
  const startedAt = Date.now();
  const receiver: Receiver<EventRecord> = {
    kind: EVENT_KIND,
    schema: EVENT_RECORD,
    receive(arrivals: Arrival<EventRecord>[], { root, node }: Link): void {
      const bus = statePath(root, "events");
      const foreign = arrivals.filter(({ from, body }) => from !== node && !isChatNotice(body));
      if (foreign.length > 0) createBus(bus);
      for (const arrival of foreign) storeEvent(bus, arrival);
    },
  };
  const run = (link: Link): Promise<void> => sendEvents(link, `{${globs.join(",")}}`, startedAt);
  return { duties: globs.length > 0 ? [{ name: "send events", run }] : [], receivers: [receiver] };
}
