import type { LiveState, StateChange } from "../state.ts";
import { claudeToolLimits, toolArguments } from "./claude-tools.ts";
import type { LaunchRequest, Runtime } from "./runtime.ts";

const HOOK_EVENTS = ["SessionStart", "UserPromptSubmit", "Stop", "StopFailure"];
const PERMISSION_EVENTS = ["PermissionRequest", "PostToolUse", "PostToolUseFailure"];

const DIALOGS: readonly (readonly [RegExp, string])[] = [
  [/trust this folder|trust the files in this folder/i, "Claude Code asks whether to trust this folder"],
  [/Bypass Permissions mode/, "Claude Code asks you to accept skipped permissions"],
  [/Select login method|Choose the text style/i, "Claude Code needs its first-run set-up"],
  [/Enter to confirm|Enter to continue/i, "Claude Code asks a question"],
];

export const claude: Runtime = {
  name: "claude",
  program: "claude",
  installHint: "npm install -g @anthropic-ai/claude-code",
  hasModel: true,

  launchArgs({
    prompt,
    systemPrompt,
    model,
    mode,
    toolChoice,
    conversation,
    extraArgs,
    hookCommand,
    writeFile,
  }: LaunchRequest): string[] {
    const events = mode === "ask" ? [...HOOK_EVENTS, ...PERMISSION_EVENTS] : HOOK_EVENTS;
    const hooks = events.map((event) => [event, [{ hooks: [{ type: "command", command: hookCommand }] }]]);
    return [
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
  },

  onHook(event: Record<string, unknown>, current: LiveState): StateChange | undefined {
    switch (event.hook_event_name) {
      case "SessionStart":
        // It fires again when a long turn is compacted.
        return current === "working" && event.source !== "clear" ? undefined : { state: "idle" };
      case "PermissionRequest":
        return { state: "blocked", reason: `Claude Code asks for permission to use ${event.tool_name}` };
      case "UserPromptSubmit":
      case "PostToolUse":
      case "PostToolUseFailure":
        return { state: "working" };
      case "Stop":
      case "StopFailure":
        return { state: "idle" };
      default:
        return undefined;
    }
  },

  toolLimits: claudeToolLimits,

  finalMessage: (event: Record<string, unknown>): string | undefined =>
    event.hook_event_name === "Stop" ? String(event.last_assistant_message ?? "") : undefined,

  trustKey(screen: string): string | undefined {
    if (!/Yes, I trust this folder/.test(screen) || !/No, exit/.test(screen)) return undefined;
    if (/❯ (\d\. )?Yes, I trust this folder/.test(screen)) return "\r";
    return /❯ (\d\. )?No, exit/.test(screen) ? "\x1b[B" : undefined;
  },

  startupDialog: (screen: string): string | undefined => DIALOGS.find(([pattern]) => pattern.test(screen))?.[1],
};
