import { explain, listFolder, NewerFormatError, statePath, warn } from "@nbs/core";
import { type HistoryEntry, listHistoryHandles, readHistory, type TokenUse, tokenUse } from "nbs-agent";
import { type Decision, decisionsSince } from "nbs-scribe";
import { listWorkers } from "nbs-workers";
import type { Attention } from "../attention.ts";
import { teamStatus } from "../status.ts";
import { type ApprovalEvent, approvalEvents, type LifeEvent, lifeEvents } from "./histories.ts";
import { type WorkerResult, workersSince } from "./workers.ts";

export interface Digest {
  /** Absent for a digest of everything. */
  since: Date | undefined;
  until: Date;
  /** As things stand now, whatever the period. */
  attention: Attention[];
  /** `log` is the name of the file in `.nbs/scribe/`. */
  decisions: (Decision & { log: string })[];
  workers: WorkerResult[];
  lifecycle: LifeEvent[];
  approvals: ApprovalEvent[];
  tokens: (TokenUse & { handle: string; oneShot: boolean })[];
}

const oldestFirst = (one: { time: Date }, other: { time: Date }): number => one.time.getTime() - other.time.getTime();

function decisionsOf(root: string, since: Date): Digest["decisions"] {
  return listFolder(statePath(root, "scribe"))
    .filter((log) => log.endsWith("-log.md"))
    .flatMap((log) => decisionsSince(statePath(root, "scribe", log), since).map((decision) => ({ ...decision, log })))
    .sort(oldestFirst);
}

function historyOf(root: string, handle: string): HistoryEntry[] | undefined {
  try {
    return readHistory({ root, handle });
  } catch (error) {
    if (error instanceof NewerFormatError) throw error;
    warn(`skipping the history of ${handle}: ${explain(error)}`);
    return undefined;
  }
}

export async function collectDigest(root: string, since: Date | undefined): Promise<Digest> {
  // First, as it writes down the ends that nobody has seen yet, and those belong in this period.
  const { attention } = await teamStatus(root);
  const [from, until] = [since ?? new Date(0), new Date()];
  const workers = new Map((await listWorkers(root)).map((worker) => [worker.name, worker]));
  const [lifecycle, approvals, tokens]: [LifeEvent[][], ApprovalEvent[][], Digest["tokens"]] = [[], [], []];
  for (const handle of listHistoryHandles(root)) {
    const history = historyOf(root, handle)?.filter(({ time }) => new Date(time) < until);
    if (!history) continue;
    lifecycle.push(lifeEvents(handle, history, workers.has(handle)));
    approvals.push(approvalEvents(handle, history));
    const use = await tokenUse({ root, handle }, since);
    if (use) tokens.push({ handle, oneShot: workers.get(handle)?.oneShot ?? false, ...use });
  }
  const inPeriod = <T extends { time: Date }>(events: T[]): T[] =>
    events.filter(({ time }) => time >= from).sort(oldestFirst);
  return {
    since,
    until,
    attention,
    decisions: decisionsOf(root, from),
    workers: await workersSince(root, [...workers.values()], from),
    lifecycle: inPeriod(lifecycle.flat()),
    approvals: inPeriod(approvals.flat()),
    tokens,
  };
}
