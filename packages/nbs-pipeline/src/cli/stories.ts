import {
  type ArgumentDefinition,
  type CommandDefinition,
  columns,
  explain,
  findRoot,
  type Invocation,
  JSON_OPTION,
  oneLine,
  print,
  printJson,
  printLines,
  ROOT_OPTION,
  warn,
  withProgress,
} from "@nbs/core";
import type { WorktreeRemoval } from "nbs-workers";
import { listStories, storyStatus } from "../status.ts";
import type { StoryId } from "../story.ts";
import type { Workflow } from "../workflow/load.ts";
import { storyJson, storyReport, storyRow } from "./report.ts";

const STORY_ARGUMENT: ArgumentDefinition = { name: "story-id" };

function removalLines({ outcome, path, branch, work }: WorktreeRemoval): string[] {
  const heading = `${outcome === "kept" ? "Kept" : "Removed"} worktree: ${path} (branch ${branch})`;
  return outcome === "absent" ? [] : [heading, ...work.map((line) => `  ${line}`)];
}

const namedStory = (input: Invocation): StoryId => ({
  root: findRoot(input.option("root")),
  id: input.arg("story-id"),
});

export const statusCommand: CommandDefinition = {
  summary: "Show one story, or a line for each",
  arguments: [{ ...STORY_ARGUMENT, optional: true }],
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-pipeline status dark-mode",
  run(input: Invocation): void {
    const [root, id] = [findRoot(input.option("root")), input.optionalArg("story-id")];
    const stories = id === undefined ? listStories(root) : [storyStatus({ root, id })];
    if (input.flag("json")) printJson(stories.map(storyJson));
    else printLines(id === undefined ? columns(stories.map(storyRow)) : stories.flatMap(storyReport));
  },
};

async function readableWorkflows(root: string): Promise<Workflow[]> {
  const { readWorkflow, workflowFiles } = await import("../workflow/load.ts");
  return workflowFiles(root).flatMap((file): Workflow | never[] => {
    try {
      return readWorkflow(file);
    } catch (error) {
      warn(`skipping ${explain(error)}`);
      return [];
    }
  });
}

export const listCommand: CommandDefinition = {
  summary: "List the workflows and the stories",
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-pipeline list",
  async run(input: Invocation): Promise<void> {
    const root = findRoot(input.option("root"));
    const [workflows, stories] = [await readableWorkflows(root), listStories(root)];
    const stageIds = ({ stages }: Workflow): string[] => stages.map(({ id }) => id);
    if (input.flag("json")) {
      const rows = workflows.map((flow) => ({ kind: "workflow", ...flow, stages: stageIds(flow) }));
      return printJson([...rows, ...stories.map((story) => ({ kind: "story", ...storyJson(story) }))]);
    }
    printLines(
      columns(
        workflows.map((flow) => [
          "workflow",
          oneLine(flow.name),
          flow.source,
          stageIds(flow).join(" > "),
          oneLine(flow.description),
        ]),
      ),
    );
    printLines(columns(stories.map((story) => ["story", ...storyRow(story)])));
  },
};

export const abortCommand: CommandDefinition = {
  summary: "End a story's run and its worker; its worktree stays",
  arguments: [STORY_ARGUMENT],
  options: {
    discard: { help: "Also remove the story, its worktree and its branch, and list the work that goes" },
    root: ROOT_OPTION,
  },
  example: "nbs-pipeline abort dark-mode",
  async run(input: Invocation): Promise<void> {
    if (input.flag("discard")) {
      const removal = await (await import("../merge.ts")).discardStory(namedStory(input));
      return printLines([`${input.arg("story-id")} discarded`, ...removalLines(removal)]);
    }
    const { abortStory } = await import("../run/run.ts");
    print(`${(await abortStory(namedStory(input))).id} aborted`);
  },
};

export const mergeCommand: CommandDefinition = {
  summary: "Merge a complete story into the current branch, if its verify command passes there",
  arguments: [STORY_ARGUMENT],
  options: { root: ROOT_OPTION },
  example: "nbs-pipeline merge dark-mode",
  async run(input: Invocation): Promise<void> {
    const { mergeStory } = await import("../merge.ts");
    const story = namedStory(input);
    const { merge, removal } = await withProgress("Merging", () => mergeStory(story));
    printLines([
      merge.verify === undefined ? "Not verified: no verify command is set" : `Verified: ${merge.verify}`,
      merge.merged
        ? `${story.id} merged into ${merge.into}`
        : `Nothing to merge: ${merge.into} has every commit of ${merge.branch}`,
      ...removalLines(removal),
    ]);
  },
};
