import type { LiveState, StateChange } from "../state.ts";

export interface LaunchRequest {
  /** The first prompt; for a runtime with no model, a command. */
  prompt?: string;
  /** Goes after the CLI's own system prompt. */
  systemPrompt: string;
  model?: string;
  conversation: { id: string; resume: boolean };
  extraArgs: readonly string[];
  /** The shell command that the CLI's hooks must run, with the event as JSON on stdin. */
  hookCommand: string;
  /** Stores a file for this launch, and gives its path. */
  writeFile(name: string, content: string): string;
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
  /** What a hook's event says of the agent's state. */
  onHook?(event: Record<string, unknown>, current: LiveState): StateChange | undefined;
  /** What the CLI asks of a human, if this screen is one of the dialogs that it shows before any hook fires. */
  startupDialog?(screen: string): string | undefined;
}
