import type { LiveState, StateChange } from "../state.ts";
import type { LaunchRequest, Runtime } from "./runtime.ts";

const HOOK_EVENTS = ["SessionStart", "UserPromptSubmit", "Stop", "StopFailure"];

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
    conversation,
    extraArgs,
    hookCommand,
    writeFile,
  }: LaunchRequest): string[] {
    const hooks = HOOK_EVENTS.map((event) => [event, [{ hooks: [{ type: "command", command: hookCommand }] }]]);
    return [
      ...extraArgs,
      "--dangerously-skip-permissions",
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
      case "UserPromptSubmit":
        return { state: "working" };
      case "Stop":
      case "StopFailure":
        return { state: "idle" };
      default:
        return undefined;
    }
  },

  startupDialog: (screen: string): string | undefined => DIALOGS.find(([pattern]) => pattern.test(screen))?.[1],
};
