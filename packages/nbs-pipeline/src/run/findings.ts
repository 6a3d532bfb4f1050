// The completeness rules that a program can check, applied to a stage's work.
import { join } from "node:path";
import { pathExists, readTextFile } from "@nbs/core";
import { projectChat, searchedBeforeWriting } from "nbs-agent";
import { decisionLogPath, decisionsSince } from "nbs-scribe";
import { checkChanges, checkClosedTasks, checkPlan, type Finding } from "../rules/index.ts";
import { type Attempt, folderOf, reportPath, type Story } from "../story.ts";
import type { Stage } from "../workflow/stages.ts";
import { currentTree, patchBetween } from "./tree.ts";

function decisionIds(root: string): Set<string> {
  const chat = projectChat(root);
  const log = chat === undefined ? undefined : decisionLogPath(root, chat);
  return new Set(log !== undefined && pathExists(log) ? decisionsSince(log, new Date(0)).map(({ id }) => id) : []);
}

function planFindings(story: Story, { id, produces }: Stage): Finding[] {
  const file = produces === undefined ? reportPath(story, id) : join(folderOf(story), produces);
  const text = readTextFile(file);
  return text.trim() === ""
    ? [{ rule: 1, file, line: 1, text: "the plan is empty" }]
    : checkPlan(file, text, decisionIds(story.root));
}

/** On the whole of the story's changes. */
export async function changeFindings({ worktree }: Story): Promise<Finding[]> {
  return worktree ? checkChanges(await patchBetween(worktree, worktree.base, await currentTree(worktree))) : [];
}

function searchFindings(story: Story, { worker }: Attempt): Finding[] {
  story.has_searched ||= worker === undefined || searchedBeforeWriting({ root: story.root, handle: worker }) !== false;
  const text =
    "the builder wrote before it searched. Search the project for what you have added, and use what is there";
  return story.has_searched ? [] : [{ rule: 9, file: `.nbs/workers/${worker}.md`, line: 1, text }];
}

export async function findingsOf(story: Story, stage: Stage, attempt: Attempt): Promise<Finding[]> {
  if (stage.checks === "code") return [...(await changeFindings(story)), ...searchFindings(story, attempt)];
  const { worktree, workflow } = story;
  const isBound = worktree && attempt.tree && workflow.stages.some(({ checks }) => checks === "code");
  const closed = isBound
    ? checkClosedTasks(await patchBetween(worktree, attempt.tree ?? "", await currentTree(worktree)))
    : [];
  return [...(stage.checks === "plan" ? planFindings(story, stage) : []), ...closed];
}
