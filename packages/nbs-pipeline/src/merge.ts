import { explain, NbsError, warn } from "@nbs/core";
import { mergeWorktree, removeWorktree } from "nbs-workers";
import { lockStory } from "./run/run.ts";
import { requireStory, type StoryId } from "./story.ts";

/** Merges as `nbs-workers merge` does, and then removes the worktree if nothing would be lost with it. */
export async function mergeStory({ root, id }: StoryId): Promise<void> {
  const story = requireStory({ root, id });
  if (story.root !== root || !story.worktree)
    throw new NbsError(`story '${id}' has no branch here, so there is nothing to merge.`);
  if (story.state !== "complete")
    throw new NbsError(`story '${id}' is ${story.state}. First complete it: nbs-pipeline run ${id}`);
  const lock = await lockStory(story);
  try {
    await mergeWorktree(root, id, { verify: story.verify });
    await removeWorktree(root, id, {}).catch((error: unknown) => warn(explain(error)));
  } finally {
    lock.release();
  }
}
