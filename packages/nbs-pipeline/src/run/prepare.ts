// Turning what was asked for, and any earlier run, into the story to run. It changes nothing.
import { checkSize, NbsError, pathExists, UsageError } from "@nbs/core";
import { planAgent } from "nbs-agent";
import { loadSettings, settingsRoot } from "nbs-config";
import { canHaveWorktrees } from "nbs-workers";
import { detectStack } from "../stack.ts";
import { progressOf, readStory, type Story, type StoryId, storyPath } from "../story.ts";
import { loadWorkflow, type Workflow } from "../workflow/load.ts";
import { VERIFY_GATE } from "../workflow/stages.ts";

export interface StoryOptions extends StoryId {
  request?: string;
  workflow?: string;
  verify?: string;
  maxRetries?: number;
  runtime?: string;
  /** For each stage that sets none of its own. */
  stageTimeoutSeconds?: number;
}

export interface Prepared {
  story: Story;
  /** What the launching command must tell the user. */
  notes: string[];
}

const DEFAULT_RETRIES = 3;
const DEFAULT_TIMEOUT_SECONDS = 3600;

function earlierStory(options: StoryOptions): Story | undefined {
  const { root, id, request, workflow } = options;
  const story = readStory(options);
  const path = storyPath(options, ".json");
  if (!story && pathExists(path)) throw new NbsError(`${path} is damaged. Mend it, or use a new story id.`);
  if (!story) return undefined;
  // It holds commands, and may have come with a clone.
  if (story.root !== root || story.id !== id)
    throw new NbsError(`${path} is of the project in ${story.root}. Use a new story id.`);
  if (request !== undefined && request !== story.request) {
    throw new UsageError(
      `story '${id}' has another request. Leave the request out to go on with it, or use a new story id.`,
    );
  }
  if (workflow !== undefined && workflow.replace(/\.md$/i, "").toLowerCase() !== story.workflow.name.toLowerCase()) {
    throw new UsageError(
      `story '${id}' follows the workflow '${story.workflow.name}'. Name that one, or use a new story id.`,
    );
  }
  return story;
}

/** An agent's word is never enough, so a workflow with agents needs some command that can say no. */
function needsVerify({ stages }: Workflow): boolean {
  const hasGate = stages.some(({ gate, run }) => gate !== undefined || run !== undefined);
  return stages.some(({ gate }) => gate === VERIFY_GATE) || !hasGate;
}

async function wantsWorktree(root: string, { name, worktree }: Workflow): Promise<boolean> {
  if (worktree === false) return false;
  const isPossible = await canHaveWorktrees(root);
  if (isPossible || !worktree) return isPossible;
  throw new NbsError(
    `the workflow '${name}' needs a git repository with a commit, and ${root} is none. Run git init, and commit.`,
  );
}

async function launchNotes({ root, workflow, runtime }: Story): Promise<string[]> {
  const notes = new Set<string>();
  for (const { id, role } of workflow.stages.filter((stage) => stage.role !== undefined)) {
    const plan = await planAgent({ root, role, runtime });
    if (!plan.runtime.hasModel) {
      throw new UsageError(
        `stage '${id}' has a role, which the ${plan.runtime.name} runtime cannot play. Give another with --runtime.`,
      );
    }
    for (const [label, text] of plan.notes) if (label !== "Role" || text !== role) notes.add(`${label}: ${text}`);
  }
  return [...notes];
}

function commandNotes({ workflow, verify }: Story, isCopy: boolean): string[] {
  const commands = workflow.stages.flatMap(({ id, run, gate }) => [
    ...(run === undefined ? [] : [`  ${id} runs: ${run}`]),
    ...(gate === undefined || gate === VERIFY_GATE ? [] : [`  ${id} is gated by: ${gate}`]),
  ]);
  const copy = isCopy ? `, as this story last read it (to read it again, give --workflow=${workflow.name})` : "";
  const origin = workflow.source === "project" ? [`Workflow: ${workflow.path}${copy}`, ...commands] : [];
  return [...origin, ...(verify === undefined ? [] : [`Verify: ${verify}`])];
}

export async function prepareStory(options: StoryOptions): Promise<Prepared> {
  const { root, id } = options;
  const earlier = earlierStory(options);
  if (earlier?.state === "complete") return { story: earlier, notes: [] };
  // A workflow that is named is read again, as a human may have mended it.
  const workflow = earlier && options.workflow === undefined ? earlier.workflow : loadWorkflow(root, options.workflow);
  const request = earlier?.request ?? options.request ?? "";
  checkSize(request, "request");
  if (request.includes("\0")) throw new UsageError("The request holds a NUL byte. Give plain text.");
  if (request.trim() === "" && workflow.source === "built-in") {
    throw new UsageError(
      `story '${id}' is new, and needs a request. Say what to build: nbs-pipeline run ${id} 'Add ...'`,
    );
  }
  if (options.verify?.trim() === "")
    throw new UsageError("The verify command is empty. Give one, such as --verify='npm test'.");
  const stack = detectStack(root);
  const found = (): string | undefined => loadSettings(settingsRoot(root)).verify ?? stack.verify;
  const verify = options.verify ?? earlier?.verify ?? (needsVerify(workflow) ? found() : undefined);
  if (verify === undefined && needsVerify(workflow)) {
    throw new NbsError(
      "no verify command was given or detected, so nothing could check the work. Give one with --verify=CMD.",
    );
  }
  const now = new Date().toISOString();
  const story: Story = {
    ...(earlier ?? { root, id, state: "ready", stages: [], started: now, updated: now, elapsed_ms: 0 }),
    request,
    workflow,
    verify,
    green_tree: verify === earlier?.verify ? earlier?.green_tree : undefined,
    stack: stack.names,
    runtime: options.runtime ?? earlier?.runtime,
    max_retries: options.maxRetries ?? earlier?.max_retries ?? DEFAULT_RETRIES,
    stage_timeout_seconds: options.stageTimeoutSeconds ?? earlier?.stage_timeout_seconds ?? DEFAULT_TIMEOUT_SECONDS,
    has_worktree: earlier?.has_worktree ?? (await wantsWorktree(root, workflow)),
  };
  story.stages = workflow.stages.map((stage) => progressOf(story, stage.id));
  return { story, notes: [...commandNotes(story, workflow === earlier?.workflow), ...(await launchNotes(story))] };
}
