// `.nbs/pipeline/<id>.json` is all that a run knows, and is saved after every step. Only the holder of `<id>.lock` writes it.
import {
  isRecord,
  listFolder,
  NotFoundError,
  nearest,
  type RecordFormat,
  readRecord,
  statePath,
  UsageError,
  writeRecord,
} from "@nbs/core";
import type { Worktree } from "nbs-workers";
import type { Workflow } from "./workflow/load.ts";

const STATES = ["ready", "in_progress", "blocked", "complete", "aborted"] as const;
export type StoryState = (typeof STATES)[number];

export interface StoryId {
  root: string;
  id: string;
}

export interface StageProgress {
  id: string;
  done: boolean;
  attempts: number;
  /** Failures that have come back to it since a human last ran the story. */
  retries: number;
  /** Why its last attempt was not enough. */
  failure?: string;
  /** The worker of its latest attempt. */
  worker?: string;
}

export interface Attempt {
  stage: string;
  /** Stored before the spawn, and part of the worker's name, so that a killed run finds its worker. */
  slug: string;
  started_at: number;
  /** The tree that it started from. */
  tree?: string;
  worker?: string;
  /** How the worker ended. `halted` needs a human, and is not retried. */
  outcome?: "completed" | "failed" | "lost" | "halted";
  /** For an outcome that is not the worker's own word. */
  cause?: string;
}

export interface Story extends StoryId {
  state: StoryState;
  request: string;
  workflow: Workflow;
  verify?: string;
  stack: string[];
  runtime?: string;
  max_retries: number;
  stage_timeout_seconds: number;
  has_worktree: boolean;
  worktree?: Worktree;
  stages: StageProgress[];
  attempt?: Attempt;
  /** The tree on which NBS last saw the verify command pass. */
  green_tree?: string;
  /** Whether a builder of this story has searched before it wrote. */
  has_searched?: boolean;
  started: string;
  updated: string;
  /** The sum of its attempts' times. */
  elapsed_ms: number;
  changed_files?: string[];
  merged_into?: string;
  /** Why it is blocked, and what a human should do. */
  reason?: string;
}

const STORY: RecordFormat<Story> = {
  version: 1,
  parse(fields): Story | undefined {
    const { root, id, request, state, workflow, stages, stack } = fields;
    const isWhole =
      [root, id, request].every((field) => typeof field === "string") &&
      STATES.some((known) => known === state) &&
      isRecord(workflow) &&
      Array.isArray(stack) &&
      [workflow.stages, stages].every(
        (list) => Array.isArray(list) && list.every((item) => isRecord(item) && typeof item.id === "string"),
      );
    return isWhole ? (fields as unknown as Story) : undefined;
  },
};

/** It is also the end of a branch's name. */
const isStoryId = (id: string): boolean =>
  /^[A-Za-z0-9][\w.-]{0,79}$/.test(id) && !/\.\.|\.$|\.(lock|json|abort)$/.test(id);

export function checkStoryId(id: string): void {
  if (!isStoryId(id))
    throw new UsageError(
      `invalid story id: '${id}'. Use up to 80 letters, digits, _, - and single dots, as in STORY-101.`,
    );
}

/** `<id><suffix>` in the stories' folder. */
export const storyPath = ({ root, id }: StoryId, suffix: string): string => statePath(root, "pipeline", id + suffix);

export const reportPath = (story: StoryId, stage: string): string => storyPath(story, `/${stage}.md`);

export function readStory(story: StoryId): Story | undefined {
  checkStoryId(story.id);
  return readRecord(storyPath(story, ".json"), STORY);
}

export function saveStory(story: Story): void {
  story.updated = new Date().toISOString();
  writeRecord(storyPath(story, ".json"), STORY, story);
}

export function listStoryIds(root: string): string[] {
  const files = listFolder(statePath(root, "pipeline")).filter((name) => name.endsWith(".json"));
  return files
    .map((name) => name.slice(0, -".json".length))
    .filter(isStoryId)
    .sort();
}

export function requireStory({ root, id }: StoryId): Story {
  const story = readStory({ root, id });
  if (story) return story;
  const match = nearest(id, listStoryIds(root));
  throw new NotFoundError(
    `no story '${id}' in ${root}. ${match ? `Did you mean '${match}'?` : "See them with: nbs-pipeline status"}`,
  );
}

export function progressOf(story: Story, stage: string): StageProgress {
  const known = story.stages.find(({ id }) => id === stage);
  if (known) return known;
  const fresh: StageProgress = { id: stage, done: false, attempts: 0, retries: 0 };
  story.stages.push(fresh);
  return fresh;
}

/** Where its workers and gates run. */
export const folderOf = (story: Story): string => story.worktree?.cwd ?? story.root;
