import { shellCommand } from "@nbs/core";
import type { Screen } from "nbs-ts";
import { optionalText } from "../fields.ts";
import { claudeToolLimits, toolArguments } from "./claude-tools.ts";
import type { Answer, HookEvent, JsonObject, Launch, LaunchRequest, Progress, Runtime, View } from "./runtime.ts";

const HOOK_EVENTS = [
  "SessionStart",
  "UserPromptSubmit",
  "PostToolUse",
  "PostToolUseFailure",
  "PermissionRequest",
  "Stop",
  "StopFailure",
];
const WAKER_EVENTS = ["SessionStart", "UserPromptSubmit", "Stop", "StopFailure"];
const LONG_SECONDS = 2_000_000;

const DIALOGS: readonly (readonly [RegExp, string])[] = [
  [/trust this folder|trust the files in this folder/i, "Claude Code asks whether to trust this folder"],
  [/Bypass Permissions mode/, "Claude Code asks you to accept skipped permissions"],
  [/Select login method|Choose the text style/i, "Claude Code needs its first-run set-up"],
  [/Enter to confirm|Enter to continue|Esc to cancel/i, "Claude Code asks a question"],
];

function readEvent(raw: JsonObject): HookEvent | undefined {
  const where = { conversation: optionalText(raw.session_id), transcript: optionalText(raw.transcript_path) };
  const subject = optionalText((raw.tool_input as JsonObject | undefined)?.command) ?? JSON.stringify(raw.tool_input);
  switch (raw.hook_event_name) {
    case "SessionStart":
      return { ...where, kind: raw.source === "compact" ? "none" : "started" };
    case "PermissionRequest":
      return { kind: "permission", request: { tool: String(raw.tool_name), input: raw.tool_input, subject } };
    case "UserPromptSubmit":
      return { ...where, kind: "prompt" };
    case "PostToolUse":
    case "PostToolUseFailure":
      return raw.agent_id ? { kind: "permission-closed", subject } : { ...where, kind: "tool-done", subject };
    case "Stop":
      return { ...where, kind: "turn-ended", lastMessage: String(raw.last_assistant_message ?? "") };
    case "StopFailure":
      return { ...where, kind: "turn-cut" };
    default:
      return undefined;
  }
}

export const claude: Runtime = {
  name: "claude",
  program: "claude",
  installHint: "npm install -g @anthropic-ai/claude-code",
  hasModel: true,

  launch({
    prompt,
    systemPrompt,
    model,
    mode,
    toolChoice,
    conversation,
    extraArgs,
    hook,
    writeFile,
  }: LaunchRequest): Launch {
    const command = { type: "command", command: shellCommand(hook), timeout: LONG_SECONDS };
    const waker = { ...command, command: `exec ${shellCommand([...hook, "wake"])}`, asyncRewake: true };
    const hooks = HOOK_EVENTS.map((event) => [
      event,
      [{ hooks: WAKER_EVENTS.includes(event) ? [command, waker] : [command] }],
    ]);
    const args = [
      ...extraArgs,
      mode === "ask" ? "--permission-mode=manual" : "--dangerously-skip-permissions",
      ...(toolChoice ? toolArguments(toolChoice) : []),
      // These add to the user's own settings and hooks, for this launch only.
      ...["--settings", writeFile("claude-settings.json", JSON.stringify({ hooks: Object.fromEntries(hooks) }))],
      ...["--append-system-prompt-file", writeFile("system-prompt.md", systemPrompt)],
      ...(model ? ["--model", model] : []),
      ...[conversation.resume ? "--resume" : "--session-id", conversation.id],
      ...(prompt === undefined ? [] : ["--", prompt]),
    ];
    return { args };
  },

  toolLimits: claudeToolLimits,

  hooks: {
    read: readEvent,
    give: (raw: JsonObject, text: string): JsonObject => ({
      hookSpecificOutput: { hookEventName: raw.hook_event_name, additionalContext: text },
    }),
    fits: (text: string): boolean => text.length < 9500,
    progress(transcript: string, token: string): Progress {
      const lines = transcript.split("\n");
      const at = lines.findIndex((line) => line.includes(token) && !line.includes('"type":"queue-operation"'));
      if (at < 0) return "absent";
      return lines.slice(at + 1).some((line) => line.includes('"type":"assistant"')) ? "answered" : "entered";
    },
    answer: (answer: Answer): JsonObject => ({
      hookSpecificOutput: {
        hookEventName: "PermissionRequest",
        decision: answer.allow
          ? { behavior: "allow" }
          : { behavior: "deny", message: answer.reason ?? "A human said no." },
      },
    }),
    hasWaker: true,
    announcesStart: true,
  },

  keys: {
    view({ text, strongText }: Screen): View {
      const box = /^─{10,}.*\n❯\s?(.*)\n─{10,}/m;
      if (box.test(text)) {
        const draft =
          strongText
            .split("\n")
            .findLast((row) => row.startsWith("❯"))
            ?.slice(1)
            .trim() ?? "";
        return /esc to interrupt/.test(text) ? { kind: "busy" } : { kind: "input", draft };
      }
      const reason = DIALOGS.find(([pattern]) => pattern.test(text))?.[1];
      return reason ? { kind: "dialog", reason, isPermission: /Do you want to/.test(text) } : { kind: "unknown" };
    },
    interrupt: ["\x1b"],
    enterDelayMs: 100,
    trust(screen: string): string | undefined {
      if (!/Yes, I trust this folder/.test(screen) || !/No, exit/.test(screen)) return undefined;
      if (/❯ (\d\. )?Yes, I trust this folder/.test(screen)) return "\r";
      return /❯ (\d\. )?No, exit/.test(screen) ? "\x1b[B" : undefined;
    },
  },
};
