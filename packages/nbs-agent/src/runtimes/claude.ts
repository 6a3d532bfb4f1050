import { claudeHooks, hookSettings } from "./claude-hooks.ts";
import { claudeKeys } from "./claude-screen.ts";
import { claudeToolLimits, toolArguments } from "./claude-tools.ts";
import type { Launch, LaunchRequest, Runtime } from "./runtime.ts";

/** Of an old and long conversation it would ask whether to resume from a summary, with nobody there to answer. */
const RESUME_WHOLE = {
  CLAUDE_CODE_RESUME_THRESHOLD_MINUTES: "999999999",
  CLAUDE_CODE_RESUME_TOKEN_THRESHOLD: "999999999",
};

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
    return {
      args: [
        ...extraArgs,
        mode === "ask" ? "--permission-mode=manual" : "--dangerously-skip-permissions",
        ...(toolChoice ? toolArguments(toolChoice) : []),
        // These add to the user's own settings and hooks, for this launch only.
        ...["--settings", writeFile("claude-settings.json", JSON.stringify(hookSettings(hook, mode)))],
        ...["--append-system-prompt-file", writeFile("system-prompt.md", systemPrompt)],
        ...(model ? ["--model", model] : []),
        ...[conversation.resume ? "--resume" : "--session-id", conversation.id],
        ...(prompt === undefined ? [] : ["--", prompt]),
      ],
      env: conversation.resume ? RESUME_WHOLE : undefined,
    };
  },

  toolLimits: claudeToolLimits,
  hooks: claudeHooks,
  keys: claudeKeys,
};
