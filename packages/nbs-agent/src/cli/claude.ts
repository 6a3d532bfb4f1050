import { dirname } from "node:path";
import {
  EXIT,
  findRoot,
  type Invocation,
  isTerminal,
  NbsError,
  note,
  ROOT_OPTION,
  type SingleCommandTool,
  UsageError,
  waitFor,
} from "@nbs/core";
import { attachSession, readSession, type SessionInfo } from "nbs-ts";
import { type AgentId, checkHandle, LEAD_HANDLE } from "../agent-id.ts";
import { planAgent } from "../lazy.ts";
import { startAgent } from "../start.ts";
import { waitUntilStarted } from "../status.ts";

const DEFAULT_MODEL = "opus[1m]";
const variable = (name: string): string | undefined => process.env[name] || undefined;

async function waitOffTerminal(agent: AgentId, { handle, logPath }: SessionInfo): Promise<void> {
  const { state, reason } = await waitUntilStarted(agent, 60_000);
  if (state === "blocked") note(`Blocked: ${reason}. Answer it with: nbs-ts attach ${handle}`);
  await waitFor(() => (readSession(handle)?.alive ? undefined : true), {
    paths: [dirname(logPath)],
    filter: (name: string): boolean => !name.endsWith(".log"),
    recheckMs: 10_000,
  });
}

async function run(input: Invocation): Promise<number> {
  if (input.flag("debug")) process.env.NBS_DEBUG = "1";
  const resume = input.option("continue") ?? variable("NBS_CONTINUE_SESSION");
  if (resume !== undefined && !/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(resume)) {
    throw new UsageError(`Invalid session ID: ${resume}. Give the UUID that nbs-claude printed at the start.`);
  }
  const agent: AgentId = { root: findRoot(input.option("root")), handle: variable("NBS_HANDLE") ?? LEAD_HANDLE };
  checkHandle(agent.handle);
  const plan = await planAgent({
    root: agent.root,
    runtime: "claude",
    model: input.option("model") ?? variable("NBS_MODEL"),
    role: agent.handle === LEAD_HANDLE ? "lead" : undefined,
    mode: input.flag("dangerously-skip-permissions") ? "yolo" : undefined,
  });
  const { model = DEFAULT_MODEL } = plan;
  const { session, conversationId } = await startAgent({
    ...agent,
    plan: { ...plan, model, chosen: { ...plan.chosen, model } },
    resume,
    prompt: variable("NBS_INITIAL_PROMPT"),
    extraArgs: input.args("claude-arguments"),
    withoutSidecar: variable("NBS_POLL_DISABLE") === "1",
  });
  note(
    [
      "Starting Claude Code with nbs-sidecar...",
      `  Handle: ${agent.handle}`,
      `  Session ID: ${conversationId}`,
      `  Root: ${agent.root}`,
      `  Model: ${model}`,
      ...plan.notes.map(([label, text]) => `  ${label}: ${text}`),
      `  Attach: nbs-ts attach ${session.name} (Ctrl-\\ detaches)`,
    ].join("\n"),
  );
  await (isTerminal(0) && isTerminal(1) ? attachSession(session.handle) : waitOffTerminal(agent, session));
  const code = readSession(session.handle)?.exit?.code;
  if (!code) return EXIT.done;
  throw new NbsError(`Claude Code exited with code ${code}. See why with: nbs-ts screen ${session.handle}`);
}

export const claudeTool: SingleCommandTool = {
  name: "nbs-claude",
  exitCodes: "0=done 1=failed 4=bad-arguments",
  command: {
    summary:
      "Start Claude Code as an agent of this project. On a terminal it attaches; otherwise it waits for the end.",
    details: [
      "Arguments after -- go to claude.",
      "Variables: NBS_HANDLE (default: claude, the lead), NBS_ROOT, NBS_MODEL, NBS_CONTINUE_SESSION,",
      "NBS_INITIAL_PROMPT, NBS_POLL_DISABLE=1 (no sidecar).",
    ].join("\n"),
    arguments: [{ name: "claude-arguments", optional: true, many: true }],
    options: {
      root: ROOT_OPTION,
      model: { value: "MODEL", help: `The model (default: the role's, else the model setting, else ${DEFAULT_MODEL})` },
      continue: { value: "ID", help: "Go on with an earlier conversation" },
      debug: { help: "Show stack traces, as NBS_DEBUG=1 does" },
      force: { help: "Accepted, and has no effect" },
      "dangerously-skip-permissions": { help: "Skip permissions, whatever the mode setting says" },
    },
    example: "NBS_HANDLE=reviewer nbs-claude --model=sonnet",
    run,
  },
};
