import type { Mode } from "nbs-config";
import type { Screen } from "nbs-ts";
import type { AgentId } from "../agent-id.ts";

/** All that NBS ever types into an agent's input box. */
export const WAKE_LINE: string = "NBS has new messages for you.";

export type JsonObject = Record<string, unknown>;

export interface ToolChoice {
  /** The only tools that it may use; all if absent. */
  tools?: readonly string[];
  deniedTools: readonly string[];
}

/** What a CLI makes of a role's list of tools. */
export interface ToolLimits {
  hasShell: boolean;
  /** The part of the list that it cannot enforce. */
  gap: string | undefined;
}

export interface LaunchRequest {
  agent: AgentId;
  /** The first prompt; for a runtime with no model, a command. */
  prompt?: string;
  /** Goes after the CLI's own system prompt. */
  systemPrompt: string;
  model?: string;
  mode: Mode;
  toolChoice?: ToolChoice;
  /** A new conversation's id is a UUID, for a CLI that lets it be chosen. */
  conversation: { id: string; resume: boolean };
  extraArgs: readonly string[];
  cwd: string;
  /** Whether the CLI's own flag may pass its folder-trust dialog. */
  trustFolders: boolean;
  /** The user's environment, without what NBS set for a launching agent. */
  env: NodeJS.ProcessEnv;
  /**
   * The program that the CLI's hooks must run, with the event as JSON on stdin. It is the same for every agent and
   * launch: it learns whose it is from `NBS_HOOK` in its environment. With one more argument, `wake`, it is the waker.
   */
  hook: readonly string[];
  /** The agent's own folder, which outlasts the launch. */
  folder: string;
  /** Stores a private file in that folder, and gives its path. */
  writeFile(name: string, content: string): string;
}

export interface Launch {
  args: string[];
  /** Set for the CLI. An agent that it launches in turn gets the user's values back. */
  env?: Record<string, string>;
}

export interface ToolRequest {
  tool: string;
  /** Exactly what the CLI reported. */
  input: unknown;
  /** What "always" covers, and a human is shown: the exact command, or else the input less its cosmetic fields. */
  subject: string;
  /** A subagent's request stays open when the agent's own turn ends. */
  subagent?: string;
}

/** A call of a tool, by the CLI's own name for it. */
export interface ToolUse {
  tool: string;
  input: unknown;
}

export type Answer = { allow: true } | { allow: false; reason?: string };

/** What a hook's event means. Messages are handed over at `prompt`, `tool-done` and `turn-ended`. */
export type HookEvent = { conversation?: string; transcript?: string } & (
  | { kind: "started" }
  | { kind: "prompt" }
  /** `subject` is as in `ToolRequest`, and closes a request that a human has answered in the terminal. */
  | { kind: "tool-done"; subject?: string }
  /** With `isFinal` the hook must not make it go on, and messages are left for the next wake. */
  | { kind: "turn-ended"; lastMessage: string; isFinal?: boolean }
  /** The turn was interrupted or failed, and the hook cannot make it go on. */
  | { kind: "turn-cut" }
  /** It works, but nothing can be handed over here. */
  | { kind: "working" }
  /** It waits for a human, for something other than a tool's permission. */
  | { kind: "blocked"; reason: string }
  | { kind: "permission"; request: ToolRequest }
  /** A subagent's tool has run, or a human has answered in the terminal: the request with this subject is over. */
  | { kind: "permission-closed"; subject: string }
  /** Only `conversation` or `transcript` is news. */
  | { kind: "none" }
);

/** How far the text that holds a token has come: into the conversation, or on to a reply of the model. */
export type Progress = "absent" | "entered" | "answered";

export interface Settled {
  raw: JsonObject;
  /** Why it goes on without the conversation that it was to resume. */
  lost?: string;
}

export interface Hooks {
  /** For a CLI whose hooks may run before it has resumed: waits if need be, and gives the event as it is then. */
  settle?(raw: JsonObject): Promise<Settled>;
  /** Gives `undefined` for an event that is not of the agent's own conversation, whose last known id is given. */
  read(raw: JsonObject, conversation: string): HookEvent | undefined;
  /** The calls that this event reports as made, in order; a subagent's too. */
  toolUses(raw: JsonObject): ToolUse[];
  /** The hook's output that adds the text to the conversation, and at a turn's end makes it go on. */
  give(raw: JsonObject, text: string): JsonObject;
  /** Whether the CLI passes this text on uncut, by every route. */
  fits(text: string): boolean;
  /** Reads what the transcript has gained since the text was handed over. Its last line may be unfinished. */
  progress(transcript: string, token: string): Progress;
  /** Whether, by the same text, it still lies in a queue of the CLI's own, which the next prompt would take along. */
  isQueued?(transcript: string, token: string): boolean;
  /** False if the CLI surely cannot resume this conversation: it never began, or its record is gone or ruined. */
  mayResume(conversation: string, transcript: string): boolean;
  /** The hook's output for a human's answer; the hook waits until there is one. Without it, `Keys.answer` is used. */
  answer?(answer: Answer): JsonObject;
  /** Whether the CLI runs the waker, which waits until messages are due, prints them on stderr and exits 2. */
  hasWaker: boolean;
  /** Whether `started` comes at launch. If not, the input box on the screen shows that it is ready. */
  announcesStart: boolean;
  /** For a CLI whose hooks report every end of a turn, and whose screen may lag: how long it takes to overrule them. */
  inputPatienceMs?: number;
}

/** What the screen shows. In doubt it is `unknown`, on which nothing is typed and no state changes. */
export type View =
  /** The input box has the keyboard and no turn runs. `draft` is what it holds, without any hint. */
  | { kind: "input"; draft: string }
  | { kind: "busy" }
  /** `reason` is a sentence for a human, such as "Codex asks whether to trust this folder". */
  | { kind: "dialog"; reason: string; isPermission?: boolean }
  | { kind: "unknown" };

export interface Keys {
  view(screen: Screen): View;
  /** Pressed in turn, a moment apart, to end a turn. */
  interrupt: readonly string[];
  /** The least time between a paste showing and Enter. */
  enterDelayMs: number;
  /** The next key towards trusting the folder, if this screen is that very dialog. */
  trust?(screen: string): string | undefined;
  /** The one key for this answer, if the screen shows that very request. */
  answer?(screen: Screen, request: ToolRequest, answer: Answer): string | undefined;
}

/** How to launch, resume, hook and type into one agent CLI. */
export interface Runtime {
  name: string;
  /** Looked up on PATH. */
  program: string;
  /** How to get the program. */
  installHint: string;
  /** Whether a model reads the prompt. */
  hasModel: boolean;
  /** The hook loads every runtime, so anything heavy belongs behind `await import()` in here. */
  launch(request: LaunchRequest): Launch | Promise<Launch>;
  /** What the launching command must tell the user about this CLI, as labels and texts. */
  notes?(mode: Mode): [label: string, text: string][];
  /** Absent where the CLI cannot limit its tools. */
  toolLimits?(choice: ToolChoice): ToolLimits;
  /** Without them the agent is given no messages. */
  hooks?: Hooks;
  keys?: Keys;
}
