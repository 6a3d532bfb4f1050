// The bus has no ids, so the position is a time, before which every event has been sent, and a list of the sent events
// that could still turn up: the pending ones, and those since that time.
import { join } from "node:path";
import { changes, pathExists, statePath } from "@nbs/core";
import { createBus, type EventWithPayload, followEvents } from "nbs-bus";
import * as z from "zod";
import type { Link, Mark } from "../link.ts";
import { MARK } from "../log/mark.ts";
import { openPosition } from "../position.ts";
import { EVENT_KIND, EVENT_RECORD, type EventRecord, isChatNotice, isClearedByNbs, isCopy } from "./record.ts";

interface Sent {
  /** When this node began to mirror, in milliseconds. */
  began: number;
  since: number;
  /** Without their payloads. */
  events: EventRecord[];
  mark?: Mark;
}

const SENT: z.ZodType<Sent> = z.object({
  began: z.number(),
  since: z.number(),
  events: z.array(EVENT_RECORD),
  mark: MARK.optional(),
});

/** An event is named before it is written, so it can appear after a newer one. */
const LATENESS_MS = 60_000;
const RECHECK_MS = 30_000;

function recordOf({ name, time, source, type, priority, payload }: EventWithPayload, cleared: boolean): EventRecord {
  const exact = Number.parseInt(name, 10);
  const microseconds = Math.floor(exact / 1000) === time.getTime() ? exact : time.getTime() * 1000;
  return { name, microseconds, source, type, priority, payload, cleared };
}

export async function sendEvents(link: Link, type: string, startedAt: number): Promise<void> {
  const { root, log } = link;
  const bus = statePath(root, "events");
  createBus(bus);
  const position = openPosition(statePath(root, "relay", "events.json"), SENT);
  const { stored } = position;
  const began = stored?.began ?? startedAt;
  const start = stored && (!stored.mark || (await log.holds(stored.mark))) ? stored : undefined;
  const sent = new Map(start?.events.map((event): [string, EventRecord] => [event.name, event]));
  let { since, mark } = start ?? { since: began, mark: undefined };
  let newest = 0;
  let isSending = false;
  const isPending = (name: string): boolean => pathExists(join(bus, name));
  const owesClearing = ({ type, cleared }: EventRecord): boolean => isClearedByNbs(type) && !cleared;

  const current = (): Sent => {
    // A backlog comes by priority, so the time moves only once the follower has nothing left.
    if (!isSending) since = Math.max(since, Math.min(newest, Date.now()) - LATENESS_MS);
    for (const event of sent.values()) {
      if (event.microseconds / 1000 < since && !owesClearing(event) && !isPending(event.name)) sent.delete(event.name);
    }
    return { began, since, events: [...sent.values()], mark };
  };
  const send = async (event: EventRecord): Promise<void> => {
    mark = await log.append(EVENT_KIND, event);
    sent.set(event.name, { ...event, payload: "" });
    position.saveSoon(current);
  };
  const sendClearings = async (): Promise<void> => {
    for (const event of sent.values()) {
      if (owesClearing(event) && !isPending(event.name)) await send({ ...event, cleared: true });
    }
  };

  const failed = new AbortController();
  const signal = AbortSignal.any([link.signal, failed.signal]);
  const followNew = async (): Promise<void> => {
    for await (const event of followEvents(bus, { type, since: new Date(since), signal })) {
      if (isCopy(event.name) || isChatNotice(event) || sent.has(event.name)) continue;
      isSending = true;
      await send(recordOf(event, false));
      newest = Math.max(newest, event.time.getTime());
      // It may have been acknowledged before it was in the list.
      if (isClearedByNbs(event.type) && !isPending(event.name)) await send({ ...recordOf(event, true), payload: "" });
      isSending = signal.aborted;
    }
  };
  const followAcknowledged = async (): Promise<void> => {
    const filter = (name: string): boolean => sent.has(name);
    for await (const _ of changes({ paths: [bus], filter, recheckMs: RECHECK_MS, signal })) await sendClearings();
  };
  if (!start) position.saveSoon(current);
  position.flush();
  const ends = await Promise.allSettled(
    [followNew, followAcknowledged].map((work) => work().finally(() => failed.abort())),
  );
  position.flush();
  for (const end of ends) if (end.status === "rejected") throw end.reason;
}
