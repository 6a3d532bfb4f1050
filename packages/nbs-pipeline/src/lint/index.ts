import { resolveFolder } from "@nbs/core";
import { type Block, checkBlocks } from "./blocks.ts";
import { checkRulesFiles } from "./rules-file.ts";
import type { LintProblem } from "./tree.ts";

export type { LintProblem };

const MANDATE: Block = { title: "Completeness Mandate", owner: "role", folders: ["roles", "agents"] };
const DONE: Block = { title: "Definition of Done", owner: "workflow", folders: ["workflows"] };

/** Each role has a `## Completeness Mandate` that cites rules and links to them. */
export function checkAgents(root: string): LintProblem[] {
  return checkBlocks(resolveFolder(root, "Folder"), MANDATE);
}

/** Each workflow has a `## Definition of Done` that cites rules and links to them. */
export function checkWorkflows(root: string): LintProblem[] {
  return checkBlocks(resolveFolder(root, "Folder"), DONE);
}

/** COMPLETENESS.md has the headings `### 1.` to `### 12.`, in order. */
export function checkCompletenessFile(root: string): LintProblem[] {
  return checkRulesFiles(resolveFolder(root, "Folder"));
}

export function checkAll(root: string): LintProblem[] {
  return [...checkCompletenessFile(root), ...checkAgents(root), ...checkWorkflows(root)];
}
