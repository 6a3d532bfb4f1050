// OpenCode has no hook commands, so a plugin inside it runs the hook program. This is what the two say to each other.
//
// OpenCode keeps its conversations in a database. For receipts the plugin writes a transcript of its own: one
// `TranscriptRecord` a line, for NBS's texts only.
import type { Mode } from "nbs-config";
import type { Answer, ToolChoice, ToolUse } from "./runtime.ts";

/** What a launch tells the plugin. */
export interface PluginSettings {
  hook: readonly string[];
  /** Empty at launch. The first OpenCode to load the plugin writes its pid there, and is the agent. */
  ownerFile: string;
  transcript: string;
  tokenNotes: string;
  systemPromptFile: string;
  mode: Mode;
  toolChoice?: ToolChoice;
  /** The conversation that is resumed. */
  session?: string;
  prompt?: string;
  /** As `provider/model`. */
  model?: string;
  agent?: string;
}

export interface PermissionAsked {
  tool: string;
  input: unknown;
  /** The session of the subagent that asks, if one does. */
  subagent?: string;
}

export type PluginEvent =
  | { event: "started" | "prompt" | "turn-cut" | "working" | "question" | "wake" }
  /** `uses` are the calls begun since the last such event, subagents' among them. */
  | { event: "tool-done"; uses: ToolUse[] }
  | { event: "turn-ended"; lastMessage: string }
  | ({ event: "permission" | "permission-closed" } & PermissionAsked);

export type HookOutput = { text?: string; answer?: Answer };

export interface TranscriptRecord {
  progress: "entered" | "answered";
  text: string;
}
