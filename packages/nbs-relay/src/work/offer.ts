// The submitter's side: each task of the outbox is kept on the queue for as long as its task file is open.
import { changes, ensureStateFolders, statePath, steadyNow } from "@nbs/core";
import { applyReport, type Standing, type SubmittedId, taskStanding } from "nbs-workers";
import type { Arrival, Link } from "../link.ts";
import { eachDespiteErrors } from "./each.ts";
import { outboxFolder, outboxIds, readOutboxEntry, removeFromOutbox } from "./outbox.ts";
import { Queue } from "./queue.ts";
import { type Report, sendCancellation } from "./records.ts";
import type { TaskAddress } from "./task.ts";

/** How often the server is asked whether it still has the open tasks. It is also asked at each reconnection. */
const RECHECK_MS = 60_000;

interface Offer extends SubmittedId {
  submitted: number;
  /** The standing that the server has been brought in line with. */
  passedOn?: Standing;
}

async function keepQueued(link: Link, queue: Queue, offer: Offer, address: TaskAddress): Promise<void> {
  if ((await queue.sequenceOf(address)) !== undefined || (await queue.hasEnded(address))) return;
  const entry = readOutboxEntry(link.root, offer.id);
  if (!entry) return;
  const { root, description, role, runtime } = entry;
  if (root === link.root) return queue.offer(address, { description, role, runtime });
  // An entry that came with a clone would run its text on the team's machines.
  const reason = `It was submitted in another folder, ${root}. To run it, submit it again.`;
  await applyReport(offer, link.node, { event: "given-up", reason });
}

async function passOn(link: Link, queue: Queue, offer: Offer): Promise<void> {
  const address: TaskAddress = { node: link.node, name: offer.name, id: offer.id };
  const standing = await taskStanding(offer);
  if (standing === offer.passedOn) return;
  if (standing === "open") await keepQueued(link, queue, offer, address);
  else await queue.markEnded(address, "withdrawn");
  if (standing === "cancelled") await sendCancellation(link, address);
  if (standing === "cancelled" || standing === "closed") removeFromOutbox(link.root, offer.id);
  offer.passedOn = standing;
}

/** Brings `offers` up to date with the outbox, oldest first. A damaged entry stays, as `undefined`. */
function readOffers(root: string, known: ReadonlyMap<string, Offer | undefined>): Map<string, Offer | undefined> {
  const read = (id: string): Offer | undefined => {
    const entry = readOutboxEntry(root, id);
    return entry && { root, id, name: entry.name, submitted: entry.submitted };
  };
  const offers = outboxIds(root).map((id) => [id, known.has(id) ? known.get(id) : read(id)] as const);
  return new Map(offers.sort(([, one], [, other]) => (one?.submitted ?? 0) - (other?.submitted ?? 0)));
}

export async function offerTasks(link: Link): Promise<void> {
  const { root, signal } = link;
  ensureStateFolders(root, "relay/outbox");
  // A team that submits nothing gets no stream.
  let queue: Queue | undefined;
  let offers = new Map<string, Offer | undefined>();
  let checkedAt = steadyNow();
  const changed = new Set<string>();
  const filter = (file: string): boolean =>
    /\.(md|json)$/.test(file) && Boolean(changed.add(file.replace(/\.\w+$/, "")));
  const paths = [outboxFolder(root), statePath(root, "workers"), statePath(root, "worker-state")];
  for await (const _ of changes({ paths, filter, signal, recheckMs: RECHECK_MS / 6 })) {
    offers = readOffers(root, offers);
    const all = [...offers.values()].filter((offer) => offer !== undefined);
    if (steadyNow() - checkedAt >= RECHECK_MS) {
      checkedAt = steadyNow();
      for (const offer of all) if (offer.passedOn === "open") offer.passedOn = undefined;
    }
    const due = all.filter(({ name, passedOn }) => changed.size === 0 || changed.has(name) || !passedOn);
    changed.clear();
    await eachDespiteErrors(due, signal, async (offer): Promise<void> => {
      queue ??= await Queue.open(link);
      await passOn(link, queue, offer);
    });
  }
}

export async function receiveReports(arrivals: Arrival<Report>[], link: Link): Promise<void> {
  for (const { from, body } of arrivals) {
    const { task, report } = body;
    if (task.node !== link.node) continue;
    const submitted: SubmittedId = { root: link.root, name: task.name, id: task.id };
    const isKnown = await applyReport(submitted, from, report);
    // Its node took it just as it was dismissed, or missed the cancellation.
    if (report.event === "running" && (!isKnown || (await taskStanding(submitted)) === "cancelled")) {
      await sendCancellation(link, task);
    }
  }
}
