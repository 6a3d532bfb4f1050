// All that NBS needs is given as `-c` settings, a layer over the user's own files for this launch only.
// Codex remembers a review of hooks by a hash of each definition, so these are the same for every agent and launch.
import { shellCommand } from "@nbs/core";
import { APPROVAL_STATUS } from "./codex-screen.ts";
import { onlyReads, toolSettings } from "./codex-tools.ts";
import type { Launch, LaunchRequest } from "./runtime.ts";

type TomlValue = string | number | boolean | readonly TomlValue[] | { readonly [key: string]: TomlValue };
export type CodexSettings = Record<string, TomlValue>;

const PROMPT_VARIABLE = "NBS_CODEX_PROMPT";
const YEAR_SECONDS = 365 * 24 * 3600;
/** The most that Codex allows. */
const INTERRUPT_SECONDS = 3;
const NO_LIMIT = 0;

/** TOML, unlike JSON, has no place for a bare DEL or for half of a surrogate pair. */
function tomlString(text: string): string {
  return JSON.stringify(text.replace(/\p{Surrogate}/gu, "\ufffd")).replaceAll("\x7f", "\\u007f");
}

function toml(value: TomlValue): string {
  if (typeof value === "string") return tomlString(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `[${value.map(toml).join(",")}]`;
  const fields = Object.entries(value).map(([key, field]) => `${tomlString(key)}=${toml(field)}`);
  return `{${fields.join(",")}}`;
}

function hookSettings(hook: readonly string[]): CodexSettings {
  const own = { type: "command", command: shellCommand(hook) };
  // As `developer_instructions` it would displace the user's own, and could outgrow an argument. This event also
  // comes on resuming and after compaction, so the text is never lost.
  const systemPrompt = { type: "command", command: `cat "$${PROMPT_VARIABLE}"`, additionalContextLimit: NO_LIMIT };
  const on = (...hooks: TomlValue[]): TomlValue => [{ hooks }];
  return {
    "hooks.SessionStart": on(own, systemPrompt),
    "hooks.UserPromptSubmit": on(own),
    "hooks.PostToolUse": on(own),
    "hooks.PermissionRequest": on({ ...own, timeout: YEAR_SECONDS, statusMessage: APPROVAL_STATUS }),
    "hooks.Stop": on(own),
    "hooks.Interrupt": on({ ...own, timeout: INTERRUPT_SECONDS }),
  };
}

function permissionSettings({ mode, toolChoice }: LaunchRequest): CodexSettings {
  if (toolChoice && onlyReads(toolChoice)) return { sandbox_mode: "read-only", approval_policy: "never" };
  if (mode === "yolo") return { sandbox_mode: "danger-full-access", approval_policy: "never" };
  // Codex asks only to leave its sandbox. With `.nbs` writable in there, it could answer its own requests.
  return { sandbox_mode: "read-only", approval_policy: "on-request", approvals_reviewer: "user" };
}

export function launchCodex(request: LaunchRequest): Launch {
  const { agent, prompt, systemPrompt, model, mode, toolChoice, conversation, cwd } = request;
  const settings: CodexSettings = {
    ...permissionSettings(request),
    ...(toolChoice && toolSettings(toolChoice)),
    ...(request.trustFolders && { projects: { [cwd]: { trust_level: "trusted" } } }),
    ...hookSettings(request.hook),
    // A login shell may reset PATH, and with it lose the nbs-* tools.
    allow_login_shell: false,
    // The user's own policy may keep Codex's environment from its commands.
    "shell_environment_policy.set": { NBS_ROOT: agent.root, NBS_HANDLE: agent.handle },
    "tui.terminal_title": ["run-state", "activity"],
  };
  const context = { hookSpecificOutput: { hookEventName: "SessionStart", additionalContext: systemPrompt } };
  return {
    args: [
      ...(conversation.resume ? ["resume"] : []),
      // The shared daemon would run the agent's commands outside its session, and outlive it.
      "--no-daemon",
      `--cd=${cwd}`,
      ...(mode === "yolo" ? ["--dangerously-bypass-hook-trust"] : []),
      ...(model ? [`--model=${model}`] : []),
      ...Object.entries(settings).flatMap(([key, value]) => ["-c", `${key}=${toml(value)}`]),
      ...request.extraArgs,
      "--",
      ...(conversation.resume ? [conversation.id] : []),
      ...(prompt === undefined ? [] : [prompt]),
    ],
    env: { [PROMPT_VARIABLE]: request.writeFile("codex-system-prompt.json", JSON.stringify(context)) },
  };
}
