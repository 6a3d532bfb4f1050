import { claudeHooks, hookSettings } from "./claude-hooks.ts";
import { claudeKeys } from "./claude-screen.ts";
import { claudeToolLimits, toolArguments } from "./claude-tools.ts";
import type { Launch, LaunchRequest, Runtime } from "./runtime.ts";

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
    };
  },

  toolLimits: claudeToolLimits,
  hooks: claudeHooks,
  keys: claudeKeys,
};
