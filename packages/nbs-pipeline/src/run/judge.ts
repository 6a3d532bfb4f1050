// NBS's own verdict on a stage. A worker's word decides nothing but its own failure.
import { join } from "node:path";
import { leadingBytes, pathExists, readTextFile } from "@nbs/core";
import { runCheck } from "nbs-workers";
import { type Finding, formatFinding } from "../rules/index.ts";
import { type Attempt, folderOf, reportPath, type Story } from "../story.ts";
import { type Stage, VERIFY_GATE } from "../workflow/stages.ts";
import { variablesOf } from "./brief.ts";
import type { RunContext } from "./context.ts";
import { changeFindings, findingsOf } from "./findings.ts";
import { commitTree, currentTree, dropLeftovers, isOnBranch } from "./tree.ts";
import { timeLimitMs } from "./worker.ts";

export interface Failure {
  /** The stage that can mend it. */
  stage: string;
  /** Its first line sums it up. */
  text: string;
}

const REPORT_BYTES = 16_000;
const MAX_FINDINGS = 50;

function listed(findings: readonly Finding[]): string | undefined {
  const lines = findings.slice(0, MAX_FINDINGS).map(formatFinding);
  return lines.length === 0 ? undefined : [`The completeness rules found ${findings.length}:`, ...lines].join("\n");
}

async function runGate(
  { story, signal, tell }: RunContext,
  stage: Stage,
  command: string,
): Promise<string | undefined> {
  tell({ kind: "checking", stage: stage.id, text: command });
  const options = { signal, timeoutMs: timeLimitMs(story, stage), env: variablesOf(story, stage) };
  const { passed, output } = await runCheck(command, folderOf(story), options);
  return passed ? undefined : `This command failed: ${command}\n\n${output}`;
}

/** Passes only on a tree that the command leaves as it found it, which a formatter does the second time. */
async function verifyTree(context: RunContext, stage: Stage, command: string): Promise<string | undefined> {
  const { story } = context;
  const { worktree } = story;
  if (!worktree) return runGate(context, stage, command);
  let tree = await currentTree(worktree);
  for (let round = 0; round < 2 && tree !== story.green_tree; round++) {
    const failure = await runGate(context, stage, command);
    await dropLeftovers(worktree);
    if (failure !== undefined) return failure;
    const after = await currentTree(worktree);
    if (after === tree) story.green_tree = tree;
    tree = after;
  }
  return tree === story.green_tree
    ? undefined
    : `This command changes tracked files each time, so no tree is verified: ${command}`;
}

function commitMessage({ id, request }: Story, stage: Stage): string {
  const subject = [...(request.trim().split("\n")[0] ?? "")].slice(0, 60).join("");
  return `${id}: ${subject || stage.id}\n\nStage ${stage.id} of the story ${id}.\n`;
}

async function checkWork(context: RunContext, stage: Stage, attempt: Attempt): Promise<string | undefined> {
  const { story } = context;
  const { worktree, verify = "" } = story;
  if (worktree && !(await isOnBranch(worktree)))
    return `The worktree has left the branch ${worktree.branch}. Bring the work back onto it.`;
  if (stage.produces && !pathExists(join(folderOf(story), stage.produces)))
    return `The file ${stage.produces} was not produced.`;
  // Both are reported at once, as each round costs a retry.
  const findings = listed(await findingsOf(story, stage, attempt));
  const gate =
    stage.gate &&
    (await (stage.gate === VERIFY_GATE ? verifyTree(context, stage, verify) : runGate(context, stage, stage.gate)));
  return [gate, findings].filter(Boolean).join("\n\n") || undefined;
}

/** Commits the stage's work if it passes. Safe to repeat. */
export async function judgeStage(context: RunContext, stage: Stage, attempt: Attempt): Promise<Failure | undefined> {
  const { story } = context;
  if (attempt.outcome !== "completed") {
    const report = leadingBytes(readTextFile(reportPath(story, stage.id)).trim(), REPORT_BYTES);
    const isOwnWord = attempt.outcome === "failed";
    const summary = isOwnWord
      ? `The stage '${stage.id}' ${stage.back_to ? "rejected the work" : "failed"}.`
      : `${attempt.cause}.`;
    return { stage: (isOwnWord && stage.back_to) || stage.id, text: `${summary}\n\n${report}`.trim() };
  }
  const text = await checkWork(context, stage, attempt);
  if (text !== undefined) return { stage: stage.id, text };
  // With a verify command, only a tree that it has passed is ever committed.
  const tree = story.worktree && (await currentTree(story.worktree));
  if (story.worktree && tree && (story.verify === undefined || tree === story.green_tree)) {
    await commitTree(story.worktree, tree, commitMessage(story, stage));
  }
  return undefined;
}

/** After the last stage: what is handed over must be the very tree that was checked, whatever later stages did to it. */
export async function judgeStory(context: RunContext): Promise<Failure | undefined> {
  const { story } = context;
  const { worktree, verify, workflow } = story;
  const builder = workflow.stages.findLast(({ checks }) => checks === "code");
  const stage = builder ?? workflow.stages.at(-1);
  if (!stage || verify === undefined || (!worktree && workflow.stages.at(-1)?.gate === VERIFY_GATE)) return undefined;
  const text = (await verifyTree(context, stage, verify)) ?? (builder && listed(await changeFindings(story)));
  if (text !== undefined) return { stage: stage.id, text };
  if (worktree && story.green_tree) await commitTree(worktree, story.green_tree, commitMessage(story, stage));
  return undefined;
}
