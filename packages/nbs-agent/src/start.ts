import {
  ensureFolder,
  ensureStateFolders,
  NbsError,
  packageFile,
  shellCommand,
  UsageError,
  utcTime,
  withLock,
  writeFileAtomic,
} from "@nbs/core";
import { createSession, newHandle, type SessionInfo } from "nbs-ts";
import { type AgentId, agentPath, checkHandle } from "./agent-id.ts";
import { type AgentRecord, readAgentRecord, writeAgentRecord } from "./agent-record.ts";
import { agentEnvironment } from "./environment.ts";
import { writeLaunch } from "./launch-record.ts";
import type { AgentPlan } from "./plan.ts";
import { agentSessionName, projectChat } from "./project.ts";
import { writeState } from "./state.ts";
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
  session?: { handle?: string; name?: string; onExit?: string; logCopy?: string };
}

export interface StartedAgent {
  session: SessionInfo;
  conversationId: string;
}

export class AgentRunningError extends NbsError {
  readonly session: SessionInfo;

  constructor(handle: string, session: SessionInfo) {
    super(`agent '${handle}' is already running. Attach with: nbs-ts attach ${session.name ?? session.handle}`);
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

async function launch(options: StartOptions): Promise<StartedAgent> {
  const { root, handle, cwd = root, plan, chat = projectChat(root) } = options;
  const { runtime, model, mode, role } = plan;
  const [cli, ...leadingArgs] = plan.command;
  const agent: AgentId = { root, handle };
  const sessionHandle = options.session?.handle ?? newHandle();
  const conversationId = options.resume ?? crypto.randomUUID();
  const launchArgs = runtime.launchArgs({
    prompt: firstPrompt(options),
    systemPrompt: systemPrompt(agent, chat, plan),
    model,
    mode,
    toolChoice: role,
    conversation: { id: conversationId, resume: options.resume !== undefined },
    extraArgs: [...plan.args, ...(options.extraArgs ?? [])],
    hookCommand: shellCommand(program("hook", root, handle, sessionHandle, runtime.name, ...(options.onTurnEnd ?? []))),
    writeFile(name: string, content: string): string {
      writeFileAtomic(agentPath(agent, name), content, { mode: 0o600 });
      return agentPath(agent, name);
    },
  });
  const args = [...leadingArgs, ...launchArgs];
  const record: AgentRecord = {
    handle,
    session_id: conversationId,
    nbs_ts_handle: sessionHandle,
    project_root: root,
    cwd,
    runtime: runtime.name,
    model: model ?? "",
    role: role?.name ?? "",
    started: utcTime(),
    pid: undefined,
    initial_prompt_set: options.prompt !== undefined,
  };
  const earlier = readAgentRecord(agent);
  writeLaunch(agent, {
    session: sessionHandle,
    runtime: runtime.name,
    program: cli,
    args,
    trust_folders: plan.trustFolders,
  });
  writeState(agent, sessionHandle, "launch", { state: runtime.hasModel ? "starting" : "working" });
  // Recorded first, so that no session ever runs without the project knowing of it.
  writeAgentRecord(agent, record);
  const session = await createSession({
    name: agentSessionName(agent, chat),
    ...options.session,
    handle: sessionHandle,
    command: options.withoutSidecar ? [cli, ...args] : program("nbs-sidecar", `--root=${root}`, `--handle=${handle}`),
    cwd,
    root,
    env: agentEnvironment(agent),
  }).catch((error: unknown): never => {
    if (earlier) writeAgentRecord(agent, earlier);
    throw error;
  });
  writeAgentRecord(agent, { ...record, pid: session.pid });
  return { session, conversationId };
}

/** Starts an agent in a terminal session of its own, and returns once that is up. A handle has one live agent. */
export async function startAgent(options: StartOptions): Promise<StartedAgent> {
  checkHandle(options.handle);
  if (options.prompt?.includes("\0")) throw new UsageError("The prompt holds a NUL byte. Give plain text.");
  await (await import("nbs-config")).migrateIfNeeded(options.root);
  ensureStateFolders(options.root, "sessions", "pids");
  ensureFolder(agentPath(options));
  return withLock(agentPath(options, "start.lock"), (): Promise<StartedAgent> => {
    const running = agentSession(options);
    if (running?.alive) throw new AgentRunningError(options.handle, running);
    return launch(options);
  });
}
