// A run is a loop over one step, which looks at the saved story and does the next thing. Each step is safe to repeat,
// so a kill anywhere costs at most the step that it cut.
import { randomHex } from "@nbs/core";
import { ensureWorktree } from "nbs-workers";
import { type Attempt, folderOf, progressOf, reportPath, type Story } from "../story.ts";
import type { Stage } from "../workflow/stages.ts";
import type { RunContext } from "./context.ts";
import { type Failure, judgeStage, judgeStory } from "./judge.ts";
import { changedFiles, currentTree } from "./tree.ts";
import { awaitLastCall, awaitWorker, endWorkers, findOrSpawn, keepReport, workersOf } from "./worker.ts";

function slugOf(story: Story, stage: Stage): string {
  const words = `${story.id.slice(0, 20)}-${stage.id.slice(0, 16)}-${randomHex(6)}`;
  return words
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .join("-");
}

function block(story: Story, why: string, todo: string): void {
  story.state = "blocked";
  story.reason = `${why} ${todo}, then run this again for new retries: nbs-pipeline run ${story.id}`;
}

/** Sends the story back to the stage that can mend a failure, or blocks it. */
function recover({ story, tell }: RunContext, at: string, { stage, text }: Failure): void {
  tell({ kind: "failed", stage: at, text });
  const target = progressOf(story, stage);
  for (const progress of story.stages.slice(story.stages.indexOf(target))) progress.done = false;
  target.failure = text;
  if (target.retries++ < story.max_retries) return;
  const retries = `${story.max_retries} ${story.max_retries === 1 ? "retry" : "retries"}`;
  block(
    story,
    `The stage '${stage}' still fails after ${retries}.`,
    `Mend the cause, or the work in ${folderOf(story)}`,
  );
}

async function beginAttempt(story: Story, stage: Stage): Promise<void> {
  progressOf(story, stage.id).attempts++;
  const tree = story.worktree && (await currentTree(story.worktree));
  story.attempt = { stage: stage.id, slug: slugOf(story, stage), started_at: Date.now(), tree };
}

async function closeAttempt(context: RunContext, stage: Stage, attempt: Attempt): Promise<void> {
  const { story, signal, tell } = context;
  await endWorkers(story.root, attempt);
  const failure = attempt.outcome === "halted" ? undefined : await judgeStage(context, stage, attempt);
  if (signal.aborted) return;
  story.attempt = undefined;
  story.elapsed_ms += Date.now() - attempt.started_at;
  if (attempt.outcome === "halted")
    return block(story, `${attempt.cause}.`, `Read ${reportPath(story, stage.id)} and deal with it`);
  if (failure) return recover(context, stage.id, failure);
  Object.assign(progressOf(story, stage.id), { done: true, failure: undefined });
  tell({ kind: "passed", stage: stage.id });
}

async function advanceAttempt(context: RunContext, stage: Stage, attempt: Attempt): Promise<void> {
  const { story, tell } = context;
  const progress = progressOf(story, stage.id);
  if (attempt.worker === undefined) {
    attempt.worker = await findOrSpawn(story, stage, attempt);
    progress.worker = attempt.worker;
    tell({ kind: "started", stage: stage.id, worker: attempt.worker, attempt: progress.attempts });
  } else if (attempt.outcome === undefined) {
    const ending = await awaitWorker(context, stage, attempt.worker, attempt.started_at);
    if (ending?.outcome === "completed" && stage.checks === "code") await awaitLastCall(story.root, attempt.worker);
    await keepReport(story, stage, attempt.worker);
    Object.assign(attempt, ending);
  } else {
    await closeAttempt(context, stage, attempt);
  }
}

async function finish(context: RunContext): Promise<void> {
  const { story, signal } = context;
  const failure = await judgeStory(context);
  if (signal.aborted) return;
  if (failure) return recover(context, "verify", failure);
  story.changed_files = story.worktree && (await changedFiles(story.worktree));
  story.state = "complete";
}

const hasLostWorker = ({ root }: Story, attempt: Attempt): boolean =>
  attempt.worker !== undefined && attempt.outcome === undefined && workersOf(root, attempt).length === 0;

/** Changes the story in memory. The caller saves it. */
export async function step(context: RunContext): Promise<void> {
  const { story } = context;
  const { attempt } = story;
  const stage = story.workflow.stages.find(({ id }) => !progressOf(story, id).done);
  if (story.state !== "in_progress") {
    if (story.has_worktree) story.worktree = await ensureWorktree(story.root, story.id);
    // A human has looked, so the retries count afresh. After a kill the state is still in_progress, and they do not.
    for (const progress of story.stages) progress.retries = 0;
    Object.assign(story, { state: "in_progress", reason: undefined });
  } else if (attempt && (attempt.stage !== stage?.id || hasLostWorker(story, attempt))) {
    // The workflow has been changed under it, or a new init has cleared the workers.
    await endWorkers(story.root, attempt);
    story.attempt = undefined;
  } else if (!stage) await finish(context);
  else await (attempt ? advanceAttempt(context, stage, attempt) : beginAttempt(story, stage));
}
