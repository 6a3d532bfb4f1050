// The two ends of a story's worktree: merged, or thrown away.
import { NbsError, pathExists, removeFile, removeTree } from "@nbs/core";
import { mergeWorktree, removeWorktree, type WorktreeMerge, type WorktreeRemoval } from "nbs-workers";
import { abortStory, lockStory } from "./run/run.ts";
import { requireStory, type StoryId, saveStory, storyPath } from "./story.ts";

async function whileLocked<T>(story: StoryId, work: () => Promise<T>): Promise<T> {
  const lock = await lockStory(story);
  try {
    return await work();
  } finally {
    lock.release();
  }
}

/** Merges as `nbs-workers merge` does, and then removes the worktree if nothing would be lost with it. */
export async function mergeStory({ root, id }: StoryId): Promise<{ merge: WorktreeMerge; removal: WorktreeRemoval }> {
  const story = requireStory({ root, id });
  if (story.root !== root || !story.worktree)
    throw new NbsError(`story '${id}' has no branch here, so there is nothing to merge.`);
  if (story.state !== "complete")
    throw new NbsError(`story '${id}' is ${story.state}. First complete it: nbs-pipeline run ${id}`);
  if (story.merged_into !== undefined && !pathExists(story.worktree.path)) {
    throw new NbsError(`story '${id}' is already merged into ${story.merged_into}.`);
  }
  return whileLocked(story, async () => {
    const merge = await mergeWorktree(root, id, { verify: story.verify });
    saveStory({ ...story, merged_into: merge.into });
    return { merge, removal: await removeWorktree(root, id, {}) };
  });
}

/** Aborts a story, and removes it with its worktree and branch. The result lists the work that is lost. */
export async function discardStory(story: StoryId): Promise<WorktreeRemoval> {
  if (requireStory(story).state !== "complete") await abortStory(story);
  return whileLocked(story, async (): Promise<WorktreeRemoval> => {
    const removal = await removeWorktree(story.root, story.id, { discard: true });
    removeTree(storyPath(story, ""));
    removeFile(storyPath(story, ".json"));
    return removal;
  });
}
