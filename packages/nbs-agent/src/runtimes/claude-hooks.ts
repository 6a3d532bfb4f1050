// Claude Code's hooks. Messages go in as `additionalContext`: with a prompt, after each batch of tool calls, and at
// Stop, where that also makes the turn go on. The waker is an `asyncRewake` hook: it runs in the background, outlives
// Escape and /clear, and starts a turn without touching the input box.
import { isRecord, shellCommand } from "@nbs/core";
import type { Mode } from "nbs-config";
import { optionalText } from "../fields.ts";
import { holdsConversation, isQueuedIn, transcriptProgress } from "./claude-transcript.ts";
import type { Answer, HookEvent, Hooks, JsonObject, ToolRequest, ToolUse } from "./runtime.ts";

/** In UTF-16 code units. Of a longer text the model gets only a preview. */
const MAX_CONTEXT = 10_000;
/** 23 days: a timer of Claude Code's cannot run for 25. */
const LONG_WAIT_SECONDS = 2_000_000;

/** Tools that come as a permission request, in any mode, but need more than a yes. */
const QUESTIONS: ReadonlyMap<unknown, string> = new Map([
  ["AskUserQuestion", "Claude Code asks a question"],
  ["ExitPlanMode", "Claude Code asks you to approve its plan"],
]);
const WAITING_NOTICES = ["permission_prompt", "elicitation_dialog", "agent_needs_input"];
const COSMETIC_SHELL_FIELDS = ["description", "timeout", "run_in_background"];

export function hookSettings(hook: readonly string[], mode: Mode): JsonObject {
  const report = { type: "command", command: shellCommand(hook) };
  const waker = {
    type: "command",
    command: shellCommand([...hook, "wake"]),
    asyncRewake: true,
    timeout: LONG_WAIT_SECONDS,
    // Without these, the screen and the model are told of a hook's error.
    rewakeSummary: "New messages in the team's chat",
    rewakeMessage: "NBS delivers this from your team's chat:",
  };
  const on = (...hooks: JsonObject[]): JsonObject[] => [{ hooks }];
  return {
    hooks: {
      SessionStart: on(report, waker),
      // A woken turn fires this too, so there is a new waker even if Escape ends the turn, which fires nothing.
      UserPromptSubmit: on(report, waker),
      PostToolBatch: on(report),
      Stop: on(report, waker),
      StopFailure: on(report),
      PermissionRequest: on({ ...report, timeout: LONG_WAIT_SECONDS }),
      Notification: [{ matcher: WAITING_NOTICES.join("|"), hooks: [report] }],
      // A yes in the terminal does not end the hook that waits for the same answer.
      ...(mode === "ask" ? { PostToolUse: on(report), PostToolUseFailure: on(report) } : {}),
    },
  };
}

/** Events differ in the order of an input's fields. */
function sortedFields(_key: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

function toolRequest({ tool_name: name, tool_input: input = {} }: JsonObject): ToolRequest {
  const tool = String(name);
  const isShell = tool === "Bash" && isRecord(input);
  if (!isShell) return { tool, input, subject: JSON.stringify(input, sortedFields) };
  const kept = Object.entries(input).filter(([key, value]) => !COSMETIC_SHELL_FIELDS.includes(key) && value !== false);
  // A command that also asks to leave the sandbox is not the same request.
  const command = kept.length === 1 ? optionalText(input.command) : undefined;
  return { tool, input, subject: command ?? JSON.stringify(Object.fromEntries(kept), sortedFields) };
}

function lastSubject({ tool_calls: calls }: JsonObject): string | undefined {
  const last: unknown = Array.isArray(calls) ? calls.at(-1) : undefined;
  return isRecord(last) ? toolRequest(last).subject : undefined;
}

/** What concerns a human, whether it comes from the agent or from one of its subagents. */
function humanEvent(raw: JsonObject): HookEvent | undefined {
  switch (raw.hook_event_name) {
    case "PermissionRequest": {
      const reason = QUESTIONS.get(raw.tool_name);
      if (reason) return { kind: "blocked", reason };
      return { kind: "permission", request: { ...toolRequest(raw), subagent: optionalText(raw.agent_id) } };
    }
    case "PostToolUse":
    case "PostToolUseFailure":
      return { kind: "permission-closed", subject: toolRequest(raw).subject };
    case "Notification":
      return { kind: "blocked", reason: "Claude Code waits for an answer in its terminal" };
    default:
      return undefined;
  }
}

function turnEvent(raw: JsonObject): HookEvent {
  switch (raw.hook_event_name) {
    case "SessionStart":
      return { kind: raw.source === "compact" ? "none" : "started" };
    case "UserPromptSubmit":
      return { kind: "prompt" };
    case "PostToolBatch":
      return { kind: "tool-done", subject: lastSubject(raw) };
    case "Stop":
      // The ninth continuation in a row would be recorded but never sent. So a hook gets one, and the waker the rest.
      return {
        kind: "turn-ended",
        lastMessage: optionalText(raw.last_assistant_message) ?? "",
        isFinal: raw.stop_hook_active === true,
      };
    case "StopFailure":
      return { kind: "turn-cut" };
    default:
      return { kind: "none" };
  }
}

export const claudeHooks: Hooks = {
  hasWaker: true,
  announcesStart: true,

  read(raw: JsonObject): HookEvent | undefined {
    if (raw.agent_id !== undefined) return humanEvent(raw);
    // The hooks belong to this one process, so a new id is still this agent, after /clear or /resume.
    const place = { conversation: optionalText(raw.session_id), transcript: optionalText(raw.transcript_path) };
    return { ...place, ...(humanEvent(raw) ?? turnEvent(raw)) };
  },

  toolUses: ({ tool_calls: calls }: JsonObject): ToolUse[] =>
    Array.isArray(calls)
      ? calls.filter(isRecord).map((call) => ({ tool: String(call.tool_name), input: call.tool_input }))
      : [],

  give: (raw: JsonObject, text: string): JsonObject => ({
    hookSpecificOutput: { hookEventName: raw.hook_event_name, additionalContext: text },
  }),

  fits: (text: string): boolean => text.length <= MAX_CONTEXT,

  progress: transcriptProgress,

  isQueued: isQueuedIn,
  mayResume: (_: string, transcript: string): boolean => holdsConversation(transcript),

  answer(answer: Answer): JsonObject {
    const decision = answer.allow
      ? { behavior: "allow" }
      : { behavior: "deny", message: answer.reason ?? "A human denied this." };
    return { hookSpecificOutput: { hookEventName: "PermissionRequest", decision } };
  },
};
