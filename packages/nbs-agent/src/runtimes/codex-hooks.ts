// Codex's hook events, and its transcript, which it calls a rollout: one JSON record per line, of which the
// `response_item` records are what the model is sent and what it replies.
import { isRecord } from "@nbs/core";
import { optionalText } from "../fields.ts";
import { hasRecord } from "./find-record.ts";
import {
  type Answer,
  type HookEvent,
  type Hooks,
  type JsonObject,
  type Progress,
  type ToolUse,
  WAKE_LINE,
} from "./runtime.ts";

/** Codex cuts a hook's text past this many bytes of UTF-8. For the Stop hook no setting lifts the limit. */
const MAX_BYTES = 10_000;
const COMMAND_TOOLS: readonly unknown[] = ["Bash", "apply_patch"];

function subjectOf({ tool_name: tool, tool_input: input }: JsonObject): string {
  const command = COMMAND_TOOLS.includes(tool) && isRecord(input) ? optionalText(input.command) : undefined;
  return command ?? JSON.stringify(input ?? null);
}

function meaning(raw: JsonObject): HookEvent {
  switch (raw.hook_event_name) {
    case "UserPromptSubmit":
      return { kind: "prompt" };
    case "PostToolUse":
      return { kind: "tool-done", subject: subjectOf(raw) };
    case "PermissionRequest":
      return {
        kind: "permission",
        request: { tool: String(raw.tool_name), input: raw.tool_input, subject: subjectOf(raw) },
      };
    case "Stop":
      return { kind: "turn-ended", lastMessage: optionalText(raw.last_assistant_message) ?? "" };
    case "Interrupt":
      return { kind: "turn-cut" };
    default:
      // SessionStart comes only with a prompt, or in the middle of a turn that was compacted.
      return { kind: "none" };
  }
}

function read(raw: JsonObject, known: string): HookEvent | undefined {
  const event = meaning(raw);
  const conversation = optionalText(raw.session_id);
  // A side chat has an id of its own and no SessionStart. Neither has a conversation that a human has switched
  // back to, but the wake line is typed only in a main one.
  const isMain = conversation === known || raw.hook_event_name === "SessionStart" || raw.prompt === WAKE_LINE;
  if (isMain && !raw.agent_id) return { ...event, conversation, transcript: optionalText(raw.transcript_path) };
  if (event.kind === "tool-done") return { kind: "permission-closed", subject: subjectOf(raw) };
  if (event.kind !== "permission") return undefined;
  return { ...event, request: { ...event.request, subagent: optionalText(raw.agent_id) ?? conversation } };
}

function responseItem(line: string): JsonObject | undefined {
  try {
    const record: unknown = JSON.parse(line);
    return isRecord(record) && record.type === "response_item" && isRecord(record.payload) ? record.payload : undefined;
  } catch {
    return undefined;
  }
}

const isTold = (item: JsonObject | undefined): boolean => item?.role === "developer" || item?.role === "user";
const isReply = (item: JsonObject | undefined): boolean => item?.role === "assistant" || /_call$/.test(`${item?.type}`);

function progress(transcript: string, token: string): Progress {
  const lines = transcript.split("\n");
  const entered = lines.findIndex((line) => line.includes(token) && isTold(responseItem(line)));
  if (entered < 0) return "absent";
  return lines.slice(entered + 1).some((line) => isReply(responseItem(line))) ? "answered" : "entered";
}

export const codexHooks: Hooks = {
  read,
  toolUses: (raw: JsonObject): ToolUse[] =>
    raw.hook_event_name === "PostToolUse" ? [{ tool: String(raw.tool_name), input: raw.tool_input }] : [],
  give: ({ hook_event_name: hookEventName }: JsonObject, text: string): JsonObject =>
    hookEventName === "Stop"
      ? { decision: "block", reason: text }
      : { hookSpecificOutput: { hookEventName, additionalContext: text } },
  fits: (text: string): boolean => Buffer.byteLength(text) <= MAX_BYTES,
  progress,
  mayResume: (_: string, transcript: string): boolean => hasRecord(transcript, ({ type }) => type === "session_meta"),
  answer(answer: Answer): JsonObject {
    const decision = answer.allow
      ? { behavior: "allow" }
      : { behavior: "deny", message: answer.reason || "A human denied this request." };
    return { hookSpecificOutput: { hookEventName: "PermissionRequest", decision } };
  },
  hasWaker: false,
  announcesStart: false,
};
