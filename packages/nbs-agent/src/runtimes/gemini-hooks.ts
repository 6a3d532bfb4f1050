// What Gemini CLI's hook events mean. Those of a `gemini` that the agent runs never come here (see gemini-settings.ts),
// so any conversation is the agent's own. A subagent's events look like the agent's; only the recording tells them apart.
import { isRecord } from "@nbs/core";
import { holdsConversation, lastReply, progress } from "./gemini-recording.ts";
import { settle } from "./gemini-resume.ts";
import { SHELL_TOOL, SUBAGENT_TOOL } from "./gemini-tools.ts";
import type { HookEvent, Hooks, JsonObject, ToolRequest, ToolUse } from "./runtime.ts";

// A hook's text goes after a tool's output. The two are cut together: to the first 64 KiB, and for a shell command
// that passes 40,000 characters, to the first 8,000 and the last 32,000.
const MAX_TEXT_BYTES = 30_000;
const MAX_OUTPUT_BYTES = 34_000;
const CANCELLED = /^(<untrusted_context[^>]*>\s*)?Command was cancelled by user/;

const record = (value: unknown): JsonObject => (isRecord(value) ? value : {});
const textOf = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);

/** The event leaves out a call's arguments, such as a command's folder. They count only if one call alone fits. */
function argumentsOf(transcript: string | undefined, fits: (name: string, args: JsonObject) => boolean): unknown {
  const calls = lastReply(transcript).openCalls.filter(({ name, args }) => fits(String(name), record(args)));
  return calls.length === 1 ? calls[0]?.args : undefined;
}

function toolRequest(raw: JsonObject, transcript: string | undefined): ToolRequest | undefined {
  // The diff says what both versions of a file do, which may be huge.
  const { originalContent: _old, newContent: _new, ...details } = record(raw.details);
  switch (details.type) {
    case "exec": {
      const args = argumentsOf(transcript, (name, { command }) => name === SHELL_TOOL && command === details.command);
      return { tool: SHELL_TOOL, input: args ?? details, subject: String(details.command) };
    }
    case "edit": {
      const tool = String(details.title).startsWith("Confirm Write") ? "write_file" : "replace";
      return { tool, input: details, subject: `${details.filePath}\n${details.fileDiff}` };
    }
    case "mcp": {
      const tool = `mcp_${details.serverName}_${details.toolName}`;
      const args = argumentsOf(transcript, (name) => name === tool);
      // "Always" must not cover other calls whose arguments are unknown too.
      const subject = args ? JSON.stringify(args) : `unknown arguments, at ${raw.timestamp}`;
      return { tool, input: { ...details, args }, subject };
    }
    case "info":
      return {
        tool: String(details.title).replace(/^Confirm:? /, ""),
        input: details,
        subject: String(details.prompt),
      };
    default:
      return undefined;
  }
}

function afterTool(raw: JsonObject, transcript: string | undefined): HookEvent {
  const { llmContent = "", error } = record(raw.tool_response);
  // This comes some time after Escape, perhaps in the next turn.
  if (typeof llmContent === "string" && CANCELLED.test(llmContent)) return { kind: "none" };
  const subject = textOf(record(raw.tool_input).command);
  const isSubagents =
    raw.tool_name !== SUBAGENT_TOOL && lastReply(transcript).openCalls.some(({ name }) => name === SUBAGENT_TOOL);
  // In place of a failed tool's output, and of all that was added to it, the model gets the error.
  const passesText = !isSubagents && !error && Buffer.byteLength(JSON.stringify(llmContent)) <= MAX_OUTPUT_BYTES;
  if (passesText) return { kind: "tool-done", subject };
  return subject === undefined ? { kind: "working" } : { kind: "permission-closed", subject };
}

function meaning(raw: JsonObject, transcript: string | undefined): HookEvent {
  switch (raw.hook_event_name) {
    case "SessionStart":
      return { kind: "started" };
    case "BeforeAgent":
      return { kind: "prompt" };
    case "AfterTool":
      return afterTool(raw, transcript);
    case "AfterAgent": {
      // It comes after a failed request too, and its own text is all that was said in the turn, run together.
      const { text, isFollowed } = lastReply(transcript);
      if (isFollowed) return { kind: "turn-cut" };
      return { kind: "turn-ended", lastMessage: text || String(raw.prompt_response ?? "") };
    }
    case "Notification": {
      if (raw.notification_type !== "ToolPermission") return { kind: "none" };
      const request = toolRequest(raw, transcript);
      return request ? { kind: "permission", request } : { kind: "blocked", reason: "Gemini CLI asks a question" };
    }
    default:
      return { kind: "none" };
  }
}

export const geminiHooks: Hooks = {
  settle,
  read(raw: JsonObject): HookEvent {
    const transcript = textOf(raw.transcript_path);
    return { conversation: textOf(raw.session_id), transcript, ...meaning(raw, transcript) };
  },
  toolUses: (raw: JsonObject): ToolUse[] =>
    raw.hook_event_name === "AfterTool" ? [{ tool: String(raw.tool_name), input: raw.tool_input }] : [],
  give: ({ hook_event_name: hookEventName }: JsonObject, text: string): JsonObject =>
    hookEventName === "AfterAgent"
      ? { decision: "block", reason: text }
      : { hookSpecificOutput: { hookEventName, additionalContext: text } },
  // It turns `<` and `>` into `&lt;` and `&gt;`.
  fits: (text: string): boolean => Buffer.byteLength(text.replace(/[<>]/g, "&..;")) <= MAX_TEXT_BYTES,
  progress,
  mayResume: (_: string, transcript: string): boolean => holdsConversation(transcript),
  hasWaker: false,
  announcesStart: true,
};
