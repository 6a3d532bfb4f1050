import { isAbsolute, join } from "node:path";
import { homeFolder } from "@nbs/core";

export type AgentName = "claude" | "codex" | "gemini" | "opencode";

export interface AgentCli {
  package: string;
  version: string;
  /** The package's own script that puts its native binary in place. No other install script is run. */
  setUpScript?: string;
}

/** The real CLIs that the tests drive, by command name. */
export const AGENT_CLIS: Readonly<Record<AgentName, AgentCli>> = {
  claude: { package: "@anthropic-ai/claude-code", version: "2.1.353", setUpScript: "install.cjs" },
  codex: { package: "@openai/codex", version: "0.177.3" },
  gemini: { package: "@google/gemini-cli", version: "0.72.0" },
  opencode: { package: "opencode-ai", version: "1.19.5", setUpScript: "postinstall.mjs" },
};

export const AGENT_NAMES: readonly AgentName[] = Object.keys(AGENT_CLIS) as AgentName[];

/** Where a CLI's test copy lives: outside the workspace, so that building NBS never downloads it. */
export function agentFolder(name: AgentName): string {
  const named = process.env.XDG_CACHE_HOME;
  const cache = named && isAbsolute(named) ? named : join(homeFolder(), ".cache");
  return join(cache, "nbs-test-agents", `${name}-${AGENT_CLIS[name].version}-${process.platform}-${process.arch}`);
}

export function agentProgram(name: AgentName, folder: string = agentFolder(name)): string {
  return join(folder, "node_modules/.bin", name);
}
