// A checkpoint becomes a chat message for pythia, keyed by the event's name, so it is sent once whoever sees it.
import { statePath } from "@nbs/core";
import { ownRecord } from "nbs-agent";
import { acknowledge, listPending, readEvent } from "nbs-bus";
import { defuseMentions } from "nbs-chat";
import type { Settings } from "nbs-config";
import { PYTHIA_CHECKPOINT, SCRIBE_SOURCE } from "nbs-scribe";
import { knownHandles } from "../members.ts";
import { NEVER } from "./duty.ts";
import { post, say } from "./report.ts";

const PYTHIA = "pythia";

export async function wakePythia(root: string, settings: Settings): Promise<number> {
  const bus = statePath(root, "events");
  const checkpoints = settings.pythiaTrigger ? listPending(bus).filter(({ type }) => type === PYTHIA_CHECKPOINT) : [];
  const isPythia = (handle: string): boolean => handle === PYTHIA || ownRecord({ root, handle })?.role === PYTHIA;
  const pythia = checkpoints.length > 0 ? knownHandles(root).find(isPythia) : undefined;
  if (pythia === undefined) return NEVER;
  for (const { name, source } of checkpoints) {
    const event = readEvent(bus, name);
    if (!event) continue;
    const text = `@${pythia} There is a ${PYTHIA_CHECKPOINT}: assess the decisions, as your role says. ${defuseMentions(event.payload.slice(0, 1000))}`;
    await post(root, name, text.trim());
    // An event that someone else published is not for NBS to clear.
    if (source === SCRIBE_SOURCE && acknowledge(bus, name)) say(`Woke ${pythia} for a checkpoint`);
  }
  return NEVER;
}
