import { delimiter, dirname } from "node:path";
import { findProgram, isRecord, toolsFolder } from "@nbs/core";
import { type AgentRun, RUN_VARIABLE } from "./run.ts";

/** The user's own values of the variables that a runtime set, as JSON; `null` for one that was not set. */
const USER_VALUES = "NBS_USER_ENV";

// These describe the launching agent or its launch, or let one act as the user. Claude Code quits on CLAUDECODE.
const NOT_INHERITED = [
  "CLAUDECODE",
  "CLAUDE_CODE_CHILD_SESSION",
  "CLAUDE_CODE_ENTRYPOINT",
  "CLAUDE_CODE_SESSION_ID",
  "CLAUDE_CODE_SSE_PORT",
  "NBS_CONTINUE_SESSION",
  "NBS_HANDLE",
  "NBS_INITIAL_PROMPT",
  "NBS_POLL_DISABLE",
  "NBS_TOKEN",
  "TMUX",
  "TMUX_PANE",
  RUN_VARIABLE,
  USER_VALUES,
];

/** The caller's environment, less what it has from being an agent or from running in one. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env };
  const saved: unknown = JSON.parse(env[USER_VALUES] || "{}");
  for (const [name, value] of Object.entries(isRecord(saved) ? saved : {})) {
    if (typeof value === "string") env[name] = value;
    else delete env[name];
  }
  for (const name of NOT_INHERITED) delete env[name];
  return env;
}

/** The user's environment, with the agent's identity, its runtime's variables and this build's tools first on PATH. */
export function agentEnvironment(run: AgentRun, ofRuntime: Readonly<Record<string, string>> = {}): NodeJS.ProcessEnv {
  const env = userEnvironment();
  const inherited = (env.PATH ?? "").split(delimiter).filter((folder) => folder !== toolsFolder());
  const node = findProgram("node") ? [] : [dirname(process.execPath)];
  return {
    ...env,
    ...ofRuntime,
    PATH: [toolsFolder(), ...inherited, ...node].join(delimiter),
    NBS_ROOT: run.root,
    NBS_HANDLE: run.handle,
    [RUN_VARIABLE]: JSON.stringify(run),
    [USER_VALUES]: JSON.stringify(Object.fromEntries(Object.keys(ofRuntime).map((name) => [name, env[name] ?? null]))),
  };
}
