// One attempt's worker: finding or spawning it, and waiting for its end. A `run` stage is a shell worker, so that it
// too outlives a killed run, and is not run again.
import { statePath, waitFor, writeFileAtomic } from "@nbs/core";
import { agentStatus, listAgents, searchedBeforeWriting, sendToAgent } from "nbs-agent";
import {
  dismissWorker,
  listWorkerNames,
  spawnWorker,
  type WorkerStatus,
  workerResults,
  workerStatus,
} from "nbs-workers";
import { type Attempt, folderOf, progressOf, reportPath, type Story } from "../story.ts";
import type { Stage } from "../workflow/stages.ts";
import { commandOf, failurePath, requestPath, taskOf } from "./brief.ts";
import type { RunContext } from "./context.ts";

type Ending = Pick<Attempt, "outcome" | "cause">;

/** An agent may rest for a moment between turns. */
const IDLE_MS = 10_000;
const LAST_CALL_MS = 60_000;
const REMINDER = "You have ended your turn without a report. Finish your task, and report with nbs-workers finish.";

export const workersOf = (root: string, { slug }: Attempt): string[] =>
  listWorkerNames(root).filter((name) => name.slice(0, name.lastIndexOf("-")) === slug);

export const timeLimitMs = (story: Story, stage: Stage): number =>
  (stage.timeout_seconds ?? story.stage_timeout_seconds) * 1000;

export async function findOrSpawn(story: Story, stage: Stage, attempt: Attempt): Promise<string> {
  const { root } = story;
  for (const name of workersOf(root, attempt)) {
    const { died, state } = await workerStatus({ root, name });
    if (!died && state !== "dismissed") return name;
    // The last run was killed in the middle of the spawn.
    await dismissWorker({ root, name });
  }
  writeFileAtomic(requestPath(story), story.request);
  writeFileAtomic(failurePath(story), progressOf(story, stage.id).failure ?? "");
  const task =
    stage.run === undefined
      ? { description: taskOf(story, stage), role: stage.role, runtime: story.runtime }
      : { description: commandOf(story, stage), runtime: "shell" };
  return (await spawnWorker({ root, slug: attempt.slug, dir: folderOf(story), oneShot: true, ...task })).name;
}

function endingOf(root: string, { name, state, died }: WorkerStatus): Ending | undefined {
  if (state === "completed" || state === "failed") return { outcome: state };
  if (state === "escalated") return { outcome: "halted", cause: `${name} has escalated` };
  if (state === "dismissed") return { outcome: "halted", cause: `${name} was dismissed` };
  if (!died) return undefined;
  const wasStopped = agentStatus({ root, handle: name }).ending === "stopped";
  return wasStopped
    ? { outcome: "halted", cause: `${name} was stopped` }
    : { outcome: "lost", cause: `${name} died before it reported` };
}

/** Gives `undefined` if the run is aborted first. */
export async function awaitWorker(
  context: RunContext,
  stage: Stage,
  name: string,
  startedAt: number,
): Promise<Ending | undefined> {
  const { story, signal, tell } = context;
  const { root } = story;
  let [isReminded, told] = [false, ""];
  const hasQueue = async (): Promise<boolean> =>
    (await listAgents(root)).some(({ handle, queued }) => handle === name && queued > 0);
  const look = async (): Promise<Ending | undefined> => {
    const worker = await workerStatus({ root, name });
    if (worker.blocked && worker.blocked !== told)
      tell({ kind: "waiting", stage: stage.id, worker: name, text: worker.blocked });
    told = worker.blocked ?? "";
    if (!worker.idle || Date.now() - Number(worker.since) < IDLE_MS || (await hasQueue()))
      return endingOf(root, worker);
    if (isReminded) return { outcome: "lost", cause: `${name} ended its turn twice with no report` };
    isReminded = true;
    await sendToAgent({ root, handle: name }, "nbs-pipeline", REMINDER);
    return undefined;
  };
  const limitMs = timeLimitMs(story, stage);
  const ending = await waitFor(look, {
    paths: ["workers", "worker-state", "history"].map((folder) => statePath(root, folder)),
    filter: (file: string): boolean => file.startsWith(name) && !/\.(log|lock)$/.test(file),
    timeoutMs: startedAt + limitMs - Date.now(),
    signal,
  });
  if (ending || signal.aborted) return ending;
  // Another attempt would only wait at the same question.
  if (told) return { outcome: "halted", cause: `${name} waited for a human until its time ran out: ${told}` };
  return { outcome: "lost", cause: `${name} ran into the time limit of ${limitMs / 1000} s` };
}

/** A tool call is reported when it ends, and the one with which the worker reported may be its first. */
export async function awaitLastCall(root: string, handle: string): Promise<void> {
  const agent = { root, handle };
  const isReported = (): true | undefined =>
    searchedBeforeWriting(agent) !== undefined || agentStatus(agent).state !== "working" || undefined;
  await waitFor(isReported, { paths: [statePath(root, "history")], timeoutMs: LAST_CALL_MS });
}

export async function keepReport(story: Story, stage: Stage, name: string): Promise<void> {
  const { log } = await workerResults({ root: story.root, name });
  const report = log
    .replace(/^.*\n?/, "")
    .replace("[Worker appends findings here]", "")
    .trim();
  writeFileAtomic(reportPath(story, stage.id), `${report}\n`);
}

/** Safe to repeat. Their task files and logs stay. */
export async function endWorkers(root: string, attempt: Attempt): Promise<void> {
  for (const name of workersOf(root, attempt)) await dismissWorker({ root, name });
}
