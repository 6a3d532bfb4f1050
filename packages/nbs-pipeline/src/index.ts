export { storyReport, storyRow } from "./cli/report.ts";
export { checkAgents, checkAll, checkCompletenessFile, checkWorkflows, type LintProblem } from "./lint/index.ts";
export { discardStory, mergeStory } from "./merge.ts";
export type { StoryEvent } from "./run/context.ts";
export { abortStory, type RunOptions, runStory } from "./run/run.ts";
export { listStories, type StoryStatus, storyStatus } from "./status.ts";
export type { StageProgress, Story, StoryId, StoryState } from "./story.ts";
export { loadWorkflow, readWorkflow, type Workflow, workflowFiles } from "./workflow/load.ts";
export type { Stage } from "./workflow/stages.ts";
