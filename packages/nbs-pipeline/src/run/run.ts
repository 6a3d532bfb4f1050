import {
  acquireLock,
  changes,
  ensureStateFolders,
  type Lock,
  NbsError,
  pathExists,
  removeFile,
  statePath,
  writeFileAtomic,
} from "@nbs/core";
import { checkStoryId, progressOf, requireStory, type Story, type StoryId, saveStory, storyPath } from "../story.ts";
import type { RunContext, StoryEvent } from "./context.ts";
import { prepareStory, type StoryOptions } from "./prepare.ts";
import { step } from "./steps.ts";
import { endWorkers } from "./worker.ts";

export interface RunOptions extends StoryOptions {
  onEvent?(event: StoryEvent): void;
}

/** Long enough to outlast someone who only asks whether the lock is held. */
const LOCK_PATIENCE_MS = 200;

export async function lockStory(story: StoryId): Promise<Lock> {
  return acquireLock(storyPath(story, ".lock"), { timeoutMs: LOCK_PATIENCE_MS }).catch((cause: unknown): never => {
    throw new NbsError(
      `story '${story.id}' is already running. Wait for it, or end it with: nbs-pipeline abort ${story.id}`,
      { cause },
    );
  });
}

async function watchForAbort(story: StoryId, aborting: AbortController, signal: AbortSignal): Promise<void> {
  for await (const _ of changes({ paths: [statePath(story.root, "pipeline")], signal })) {
    if (pathExists(storyPath(story, ".abort"))) return aborting.abort();
  }
}

/** Hold the story's lock. */
async function markAborted(story: Story): Promise<void> {
  if (story.attempt) await endWorkers(story.root, story.attempt);
  // A worker that had ended is not run again: only its judging was cut short.
  if (!story.attempt?.outcome) story.attempt = undefined;
  Object.assign(story, { state: "aborted", reason: undefined });
  saveStory(story);
}

async function drive(story: Story, tell: RunContext["tell"]): Promise<void> {
  const [aborting, over] = [new AbortController(), new AbortController()];
  const { attempt } = story;
  if (attempt?.worker && !attempt.outcome) {
    tell({
      kind: "adopted",
      stage: attempt.stage,
      worker: attempt.worker,
      attempt: progressOf(story, attempt.stage).attempts,
    });
  }
  void watchForAbort(story, aborting, over.signal);
  try {
    do {
      await step({ story, signal: aborting.signal, tell });
      saveStory(story);
    } while (story.state === "in_progress" && !aborting.signal.aborted);
    if (story.state === "in_progress") await markAborted(story);
  } finally {
    over.abort();
  }
}

/** Runs a story from where it stands, until it is complete, blocked or aborted. */
export async function runStory(options: RunOptions): Promise<Story> {
  const { root, id, onEvent = (): void => {} } = options;
  checkStoryId(id);
  // A new story is checked before anything is made, and again under the lock, where nobody else can change it.
  if (!pathExists(storyPath(options, ".json"))) await prepareStory(options);
  ensureStateFolders(root, "workers", `pipeline/${id}`);
  const lock = await lockStory(options);
  try {
    const { story, notes } = await prepareStory(options);
    if (story.state === "complete") return story;
    for (const text of notes) onEvent({ kind: "note", text });
    removeFile(storyPath(story, ".abort"));
    saveStory(story);
    await drive(story, onEvent);
    return story;
  } finally {
    lock.release();
  }
}

/** Ends a story's run and its worker. Its worktree stays, and a later run goes on from there. */
export async function abortStory(id: StoryId): Promise<Story> {
  requireStory(id);
  writeFileAtomic(storyPath(id, ".abort"), "");
  const lock = await acquireLock(storyPath(id, ".lock"));
  try {
    const story = requireStory(id);
    if (story.state === "complete") throw new NbsError(`story '${id.id}' is complete, so there is nothing to abort.`);
    await markAborted({ ...story, root: id.root });
    return requireStory(id);
  } finally {
    removeFile(storyPath(id, ".abort"));
    lock.release();
  }
}
