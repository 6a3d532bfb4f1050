import type { Mode } from "nbs-config";
import type { LiveState, StateChange } from "../state.ts";

export interface ToolChoice {
  /** The only tools that it may use; all if absent. */
  tools?: readonly string[];
  deniedTools: readonly string[];
}

export interface LaunchRequest {
  /** The first prompt; for a runtime with no model, a command. */
  prompt?: string;
  /** Goes after the CLI's own system prompt. */
  systemPrompt: string;
  model?: string;
  mode: Mode;
  toolChoice?: ToolChoice;
  conversation: { id: string; resume: boolean };
  extraArgs: readonly string[];
  /** The shell command that the CLI's hooks must run, with the event as JSON on stdin. */
  hookCommand: string;
  /** Stores a file for this launch, and gives its path. */
  writeFile(name: string, content: string): string;
}

/** What a CLI makes of a role's list of tools. */
export interface ToolLimits {
  hasShell: boolean;
  /** The part of the list that it cannot enforce. */
  gap: string | undefined;
}

/** How to launch, resume and hook one agent CLI. */
export interface Runtime {
  name: string;
  /** Looked up on PATH. */
  program: string;
  /** How to get the program. */
  installHint: string;
  /** Whether a model reads the prompt. Without one there are no hooks, and the agent counts as working. */
  hasModel: boolean;
  launchArgs(request: LaunchRequest): string[];
  /** Absent where the CLI cannot limit its tools. */
  toolLimits?(choice: ToolChoice): ToolLimits;
  /** The agent's last message, if this hook's event is the end of a turn. */
  finalMessage?(event: Record<string, unknown>): string | undefined;
  /** The next key towards trusting the folder, if this screen is that very dialog. */
  trustKey?(screen: string): string | undefined;
  /** What a hook's event says of the agent's state. */
  onHook?(event: Record<string, unknown>, current: LiveState): StateChange | undefined;
  /** What the CLI asks of a human, if this screen is one of the dialogs that it shows before any hook fires. */
  startupDialog?(screen: string): string | undefined;
}
