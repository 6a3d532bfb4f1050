import { delimiter, dirname } from "node:path";
import { findProgram, toolsFolder } from "@nbs/core";
import type { AgentId } from "./agent-id.ts";

// These describe the launching agent or its launch. Claude Code quits if it inherits CLAUDECODE.
const NOT_INHERITED = [
  "CLAUDECODE",
  "CLAUDE_CODE_CHILD_SESSION",
  "CLAUDE_CODE_ENTRYPOINT",
  "CLAUDE_CODE_SESSION_ID",
  "CLAUDE_CODE_SSE_PORT",
  "NBS_CONTINUE_SESSION",
  "NBS_INITIAL_PROMPT",
  "NBS_POLL_DISABLE",
  "TMUX",
  "TMUX_PANE",
];

/** The caller's environment, with the agent's identity and this build's tools first on PATH. */
export function agentEnvironment({ root, handle }: AgentId): NodeJS.ProcessEnv {
  const inherited = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== toolsFolder());
  const node = findProgram("node") ? [] : [dirname(process.execPath)];
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    PATH: [toolsFolder(), ...inherited, ...node].join(delimiter),
    NBS_ROOT: root,
    NBS_HANDLE: handle,
  };
  for (const name of NOT_INHERITED) delete env[name];
  return env;
}
