import { columns, oneLine } from "@nbs/core";
import type { StoryStatus } from "../status.ts";
import type { Story } from "../story.ts";

function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export const currentStage = ({ stages }: Story): string | undefined => stages.find(({ done }) => !done)?.id;

export function stateInWords({ state, running }: { state: string; running: boolean }): string {
  return state === "in_progress" && !running ? "in_progress (not running; run it again to go on)" : state;
}

export function storyRow(story: StoryStatus): string[] {
  return [story.id, story.workflow.name, currentStage(story) ?? "-", stateInWords(story)];
}

export function storyJson(story: StoryStatus): Record<string, unknown> {
  const {
    id,
    state,
    running,
    request,
    workflow,
    worktree,
    verify,
    stages,
    started,
    updated,
    elapsed_ms,
    changed_files,
    reason,
  } = story;
  return {
    id,
    state,
    running,
    request,
    workflow: workflow.name,
    stage: currentStage(story) ?? null,
    stages,
    attempts: stages.reduce((sum, { attempts }) => sum + attempts, 0),
    branch: worktree?.branch ?? null,
    worktree: worktree?.path ?? null,
    verify: verify ?? null,
    started,
    updated,
    elapsed_ms,
    changed_files: changed_files ?? null,
    merged_into: story.merged_into ?? null,
    reason: reason ?? null,
  };
}

export function storyReport(story: StoryStatus): string[] {
  const { id, state, worktree, stages, changed_files: files, attempt, merged_into: into } = story;
  const stageRows = stages.map(({ id: stage, done, attempts, failure, worker }): string[] => [
    `  ${stage}`,
    done ? "done" : attempt?.stage === stage ? "running" : failure ? "failed" : "waiting",
    `${attempts} ${attempts === 1 ? "attempt" : "attempts"}`,
    worker ?? "",
  ]);
  return [
    `Story ${id}: ${stateInWords(story)}`,
    ...(into !== undefined
      ? [`Merged into: ${into}`]
      : worktree
        ? [`Branch: ${worktree.branch}`, `Worktree: ${worktree.path}`]
        : []),
    `Time: ${duration(story.elapsed_ms)}`,
    "Stages:",
    ...columns(stageRows),
    ...(files ? [`Changed files: ${files.length}`, ...files.map((file) => `  ${oneLine(file)}`)] : []),
    ...(state === "blocked" ? [story.reason ?? ""] : []),
    ...(state === "complete" && into === undefined && files?.length
      ? [`To take it into your branch: nbs-pipeline merge ${id}`]
      : []),
  ];
}
