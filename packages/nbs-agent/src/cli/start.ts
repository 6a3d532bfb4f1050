import {
  type CommandDefinition,
  checkSize,
  EXIT,
  ensureStateFolders,
  type Invocation,
  NbsError,
  note,
  parseTimeout,
  print,
  ROOT_OPTION,
  resolveFolder,
  statePath,
  textArgument,
  UsageError,
  withProgress,
} from "@nbs/core";
import { createBus } from "nbs-bus";
import type { Mode } from "nbs-config";
import { isWorker, LEAD_HANDLE } from "../agent-id.ts";
import { listApprovals } from "../approvals/answer.ts";
import { lastWords } from "../last-words.ts";
import { planAgent } from "../lazy.ts";
import { RUNTIME_OPTIONS } from "../options.ts";
import { rememberedChoice } from "../origin.ts";
import type { AgentPlan } from "../plan.ts";
import { ensureProjectChat } from "../project.ts";
import { checkAgentHandle, startAgent } from "../start.ts";
import { waitUntilStarted } from "../status.ts";
import { HANDLE_ARGUMENT, namedAgent } from "./common.ts";

const READY_SECONDS = 120;
const CHOICES = ["runtime", "model", "role", "mode"] as const;

function parseMode(text: string | undefined): Mode | undefined {
  if (text === undefined || text === "yolo" || text === "ask") return text;
  throw new UsageError(`Invalid --mode value: '${text}'. Use yolo or ask.`);
}

async function run(input: Invocation): Promise<void> {
  const agent = namedAgent(input);
  const { root, handle } = agent;
  checkAgentHandle(handle);
  const timeoutMs = parseTimeout(input.option("timeout")) ?? READY_SECONDS * 1000;
  const [givenCwd, givenPrompt] = [input.option("cwd"), input.option("prompt")];
  const cwd = givenCwd === undefined ? root : resolveFolder(givenCwd, "Working directory");
  const prompt = givenPrompt ? textArgument(givenPrompt, "prompt") : undefined;
  checkSize(prompt ?? "", "prompt");
  if (isWorker(agent)) throw new UsageError(`'${handle}' is a worker's name. Choose another.`);
  const given: AgentPlan["chosen"] = {
    runtime: input.option("runtime"),
    model: input.option("model"),
    role: input.option("role"),
    mode: parseMode(input.option("mode")),
  };
  const chosen = rememberedChoice(agent, given);
  const plan = await planAgent({ root, ...chosen, role: chosen.role ?? (handle === LEAD_HANDLE ? "lead" : undefined) });
  const kept = CHOICES.filter((flag) => chosen[flag] !== given[flag]).map((flag) => `--${flag}=${chosen[flag]}`);
  if (kept.length > 0) plan.notes.unshift(["As last time", kept.join(" ")]);
  // `workers/` makes the folder a project, so that commands in its subfolders find this agent.
  ensureStateFolders(root, "workers");
  createBus(statePath(root, "events"));
  await ensureProjectChat(root);
  const { session } = await startAgent({ ...agent, plan, cwd, prompt });
  for (const [label, text] of plan.notes) note(`${label}: ${text}`);

  const { state, reason, ending } = await withProgress(`Starting ${handle}`, () => waitUntilStarted(agent, timeoutMs));
  const attach = `nbs-agent attach ${handle}`;
  if (state === "starting") {
    const message = `'${handle}' is not ready after ${timeoutMs / 1000} s, and goes on starting. Look at it with: ${attach}`;
    throw new NbsError(message, { exitCode: EXIT.timedOut });
  }
  if (state === "blocked" && !listApprovals(root).some((approval) => approval.handle === handle)) {
    throw new NbsError(`'${handle}' is blocked: ${reason}. Answer it with: ${attach}`);
  }
  if (ending === "stopped") throw new NbsError(`'${handle}' was stopped as it started.`);
  if (state === "dead" && (ending !== "quit" || plan.runtime.hooks)) {
    throw new NbsError(
      `'${handle}' ended as it started.${await lastWords(session)} See all with: nbs-ts screen ${session.handle}`,
    );
  }
  print(`${handle} ${state}`);
}

export const startCommand: CommandDefinition = {
  summary: "Start an agent, and return when it is ready",
  details:
    "A project with no chat or bus gets them. An agent that stops at a question keeps running, and the exit code is 1.",
  arguments: [HANDLE_ARGUMENT],
  options: {
    ...RUNTIME_OPTIONS,
    role: { value: "NAME", help: "Its role; see nbs-agent roles" },
    mode: { value: "MODE", help: "yolo skips permissions, ask asks you (default: the mode setting, yolo)" },
    cwd: { value: "DIR", help: "Where it works (default: the project's root)" },
    prompt: { value: "TEXT", help: "Its first prompt; - reads it from stdin" },
    timeout: { value: "S", help: `How long to wait for it (default: ${READY_SECONDS})` },
    root: ROOT_OPTION,
  },
  example: "nbs-agent start reviewer --runtime=codex --role=critic",
  run,
};
