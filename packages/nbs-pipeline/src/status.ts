import { explain, isLocked, warn } from "@nbs/core";
import { listStoryIds, requireStory, type Story, type StoryId, storyPath } from "./story.ts";

export interface StoryStatus extends Story {
  /** Whether a run holds it now. One that is `in_progress` and not running was killed. */
  running: boolean;
}

export function storyStatus(id: StoryId): StoryStatus {
  return { ...requireStory(id), running: isLocked(storyPath(id, ".lock")) };
}

/** Every story of a project. One that cannot be read is skipped with a warning. */
export function listStories(root: string): StoryStatus[] {
  return listStoryIds(root).flatMap((id): StoryStatus | never[] => {
    try {
      return storyStatus({ root, id });
    } catch (error) {
      warn(`skipping story ${id}: ${explain(error)}`);
      return [];
    }
  });
}
