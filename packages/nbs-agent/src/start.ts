import {
  ensureStateFolders,
  NbsError,
  packageFile,
  removeFile,
  shellCommand,
  UsageError,
  utcTime,
  writeFileAtomic,
} from "@nbs/core";
import { createSession, newHandle, type SessionInfo } from "nbs-ts";
import { type AgentId, agentPath, checkHandle } from "./agent-id.ts";
import { type AgentRecord, readAgentRecord, writeAgentRecord } from "./agent-record.ts";
import { clearDeathMark } from "./death-mark.ts";
import { isToolHandle, TEAM } from "./delivery/audience.ts";
import { openDelivery } from "./delivery/join.ts";
import { recap } from "./delivery/recap.ts";
import { retire, stopMarkPath, withStartLock } from "./end.ts";
import { agentEnvironment, userEnvironment } from "./environment.ts";
import { appendHistory } from "./history.ts";
import { writeLaunch } from "./launch-record.ts";
import { writeOrigin } from "./origin.ts";
import type { AgentPlan } from "./plan.ts";
import { agentSessionName, projectChat } from "./project.ts";
import type { AgentRun } from "./run.ts";
import type { Launch } from "./runtimes/runtime.ts";
import { type LiveState, withAgentLock, writeState } from "./state.ts";
import { agentSession } from "./status.ts";
import { systemPrompt } from "./system-prompt.ts";

export interface StartOptions extends AgentId {
  /** From `planAgent`. */
  plan: AgentPlan;
  /** The default is the root. */
  cwd?: string;
  /** The first prompt; for the shell runtime, the command. */
  prompt?: string;
  /** The id of a conversation to go on with. */
  resume?: string;
  /** More arguments for the agent CLI. */
  extraArgs?: readonly string[];
  /** The default is the project's chat. */
  chat?: string;
  /** Runs the agent CLI straight in the terminal session. */
  withoutSidecar?: boolean;
  /** A program and its arguments, which gets the agent's last message on stdin at the end of each turn. */
  onTurnEnd?: readonly string[];
  /** A caller that gives `onExit` publishes the death itself. */
  session?: { handle?: string; name?: string; onExit?: string; logCopy?: string };
}

export interface StartedAgent {
  session: SessionInfo;
  conversationId: string;
}

export class AgentRunningError extends NbsError {
  readonly session: SessionInfo;

  constructor(handle: string, session: SessionInfo) {
    super(`agent '${handle}' is already running. Attach with: nbs-agent attach ${handle}`);
    this.session = session;
  }
}

function program(name: string, ...args: string[]): string[] {
  return [process.execPath, packageFile("nbs-agent", `dist/${name}.js`), ...args];
}

function firstPrompt({ handle, prompt, plan }: StartOptions): string | undefined {
  // The opening words also keep a prompt from being read as a `/` or `!` command.
  return prompt !== undefined && plan.runtime.hasModel ? `Your NBS handle is '${handle}'. ${prompt}` : prompt;
}

async function prepare(run: AgentRun, options: StartOptions, conversation: string): Promise<Launch> {
  const { root, cwd = root, plan, resume, chat = projectChat(root) } = options;
  const { runtime, model, mode, role, trustFolders } = plan;
  const queue = await withAgentLock(run, () =>
    openDelivery(run, role?.listens ?? "mentions", runtime.hooks !== undefined),
  );
  const past = runtime.hooks && resume === undefined ? recap(root, chat, queue) : "";
  return runtime.launch({
    agent: run,
    prompt: firstPrompt(options),
    systemPrompt: systemPrompt(run, chat, plan) + past,
    model,
    mode,
    toolChoice: role,
    conversation: { id: conversation, resume: resume !== undefined },
    extraArgs: [...plan.args, ...(options.extraArgs ?? [])],
    cwd,
    trustFolders,
    env: userEnvironment(),
    hook: program("hook"),
    folder: agentPath(run),
    writeFile(name: string, content: string): string {
      writeFileAtomic(agentPath(run, name), content, { mode: 0o600 });
      return agentPath(run, name);
    },
  });
}

/** Comes before the session, so that none ever runs without the project knowing of it. Hold the agent's lock. */
function record(
  run: AgentRun,
  options: StartOptions,
  conversation: string,
  [cli, ...args]: AgentPlan["command"],
): AgentRecord {
  const { root, handle, session, runtime } = run;
  const { plan, cwd = root } = options;
  const hasPrompt = options.prompt !== undefined;
  const state: LiveState = plan.runtime.hooks ? "starting" : plan.runtime.hasModel ? "unknown" : "working";
  const agent: AgentRecord = {
    handle,
    session_id: conversation,
    nbs_ts_handle: session,
    project_root: root,
    cwd,
    runtime,
    model: plan.model ?? "",
    role: plan.role?.name ?? "",
    mode: plan.mode,
    transcript: options.resume === undefined ? undefined : readAgentRecord(run)?.transcript,
    started: utcTime(),
    pid: undefined,
    initial_prompt_set: hasPrompt,
  };
  writeLaunch(run, {
    session,
    runtime,
    program: cli,
    args,
    has_prompt: hasPrompt,
    trust_folders: plan.trustFolders,
    notify: plan.notify,
    wake_limit: plan.wakeLimit,
    on_turn_end: [...(options.onTurnEnd ?? [])],
    announces_death: options.session?.onExit === undefined,
  });
  removeFile(stopMarkPath(run));
  appendHistory(run, { type: "state", state });
  writeState(run, { session, state, since: new Date().toISOString(), rests: 0, hooked: false, conversation });
  writeAgentRecord(run, agent);
  return agent;
}

/** Hold the agent's start lock, and have retired its last launch. */
export async function launch(options: StartOptions): Promise<StartedAgent> {
  const { root, handle, cwd = root, plan, chat = projectChat(root) } = options;
  const run: AgentRun = { root, handle, session: options.session?.handle ?? newHandle(), runtime: plan.runtime.name };
  const conversationId = options.resume ?? crypto.randomUUID();
  const { args, env } = await prepare(run, options, conversationId);
  const command: AgentPlan["command"] = [...plan.command, ...args];
  const earlier = readAgentRecord(run);
  const ownFlags = [`--root=${root}`, `--handle=${handle}`];
  const ended = `${shellCommand(["test", "-e", stopMarkPath(run)])} || ${shellCommand(program("nbs-agent", "ended", ...ownFlags))}`;
  const onExit = [ended, options.session?.onExit];
  // The lock keeps the exit command of a CLI that ends at once, and its first hooks, behind the pid.
  return withAgentLock(run, async (): Promise<StartedAgent> => {
    const recorded = record(run, options, conversationId, command);
    const session = await createSession({
      name: agentSessionName(run, chat),
      ...options.session,
      handle: run.session,
      onExit: onExit.filter(Boolean).join("; "),
      command: options.withoutSidecar ? command : program("nbs-sidecar", ...ownFlags),
      cwd,
      root,
      env: agentEnvironment(run, env),
    }).catch((error: unknown): never => {
      if (earlier) writeAgentRecord(run, earlier);
      throw error;
    });
    clearDeathMark(run);
    writeAgentRecord(run, { ...recorded, pid: session.pid });
    return { session, conversationId };
  });
}

export function checkAgentHandle(handle: string): void {
  checkHandle(handle);
  if (handle === TEAM || isToolHandle(handle))
    throw new UsageError(`the handle '${handle}' is NBS's own. Choose another.`);
}

export async function prepareProject(options: AgentId & Pick<StartOptions, "prompt">): Promise<void> {
  checkAgentHandle(options.handle);
  if (options.prompt?.includes("\0")) throw new UsageError("The prompt holds a NUL byte. Give plain text.");
  await (await import("nbs-config")).migrateIfNeeded(options.root);
  ensureStateFolders(options.root, "sessions", "pids");
}

/** Starts an agent in a terminal session of its own, and returns once that is up. A handle has one live agent. */
export async function startAgent(options: StartOptions): Promise<StartedAgent> {
  await prepareProject(options);
  return withStartLock(options, async (): Promise<StartedAgent> => {
    const running = agentSession(options);
    if (running?.alive) throw new AgentRunningError(options.handle, running);
    await retire(options);
    writeOrigin(options, {
      ...options.plan.chosen,
      prompt: options.prompt,
      extra_args: [...(options.extraArgs ?? [])],
    });
    return launch(options);
  });
}
