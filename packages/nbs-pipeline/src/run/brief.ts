// What a stage's worker is handed.
import { leadingBytes, pathExists, readTextFile, shellCommand } from "@nbs/core";
import { progressOf, reportPath, type Story, storyPath } from "../story.ts";
import type { Stage } from "../workflow/stages.ts";

const QUOTED_BYTES = 12_000;

export const requestPath = (story: Story): string => storyPath(story, "/request.txt");
export const failurePath = (story: Story): string => storyPath(story, "/failure.txt");

function quoted(path: string, text: string): string {
  const start = leadingBytes(text, QUOTED_BYTES);
  return start === text ? text : `${start}\n\n(That is only the start. The whole is in ${path})`;
}

function earlierWork(story: Story, stage: Stage): string[] {
  const { stages } = story.workflow;
  return stages.slice(0, stages.indexOf(stage)).map(({ id, produces }): string => {
    const path = reportPath(story, id);
    const report = pathExists(path) ? quoted(path, readTextFile(path).trim()) : "";
    return [`# From the stage '${id}'`, produces && `It produced the file ${produces}.`, report]
      .filter(Boolean)
      .join("\n\n");
  });
}

function facts({ id, stack, verify, worktree }: Story, { id: stage, produces, gate }: Stage): string {
  return [
    `You do the stage '${stage}' of the story ${id}.`,
    stack.length > 0 && `- Stack: ${stack.join(", ")}`,
    verify && `- Verify command: ${verify}`,
    worktree &&
      `- You are in the story's own worktree, on the branch ${worktree.branch}. Its changes so far: git diff ${worktree.base}`,
    produces && `- This file must exist when you are done: ${produces}`,
    gate && gate !== "verify" && `- This command must then pass: ${gate}`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function taskOf(story: Story, stage: Stage): string {
  const { failure } = progressOf(story, stage.id);
  return [
    facts(story, stage),
    stage.task,
    story.request && `# The request\n\n${quoted(requestPath(story), story.request)}`,
    ...earlierWork(story, stage),
    failure && `# Recovery\n\nThe last attempt was not enough. Its work is still here. Mend this:\n\n${failure}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** For a stage's command and gate. Texts come as files, so that none is ever read as shell. */
export function variablesOf(story: Story, stage: Stage): Record<string, string> {
  return {
    NBS_STORY: story.id,
    NBS_STAGE: stage.id,
    NBS_ATTEMPT: String(progressOf(story, stage.id).attempts),
    NBS_REQUEST_FILE: requestPath(story),
    NBS_FAILURE_FILE: failurePath(story),
  };
}

export function commandOf(story: Story, stage: Stage): string {
  const exports = Object.entries(variablesOf(story, stage)).map(([name, value]) => `${name}=${shellCommand([value])}`);
  return `export ${exports.join(" ")}\n${stage.run}`;
}
