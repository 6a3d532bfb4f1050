import type { ScriptedModel } from "../model/server.ts";
import type { Sandbox } from "../sandbox.ts";
import { type AgentOptions, equip, MADE_UP_KEY, writeHomeJson } from "./equip.ts";

/** Makes `claude` in this sandbox the real Claude Code, past its first-run questions, on a scripted model. */
export async function withClaude(box: Sandbox, { trusted = true }: AgentOptions = {}): Promise<ScriptedModel> {
  const model = await equip(box, "claude");
  Object.assign(box.env, {
    ANTHROPIC_BASE_URL: model.url,
    ANTHROPIC_API_KEY: MADE_UP_KEY,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
    DISABLE_AUTOUPDATER: "1",
    DISABLE_ERROR_REPORTING: "1",
    DISABLE_TELEMETRY: "1",
  });
  // Claude Code lets root skip permissions only with this.
  if (process.getuid?.() === 0) box.env.IS_SANDBOX = "1";
  writeHomeJson(box, ".claude.json", {
    hasCompletedOnboarding: true,
    customApiKeyResponses: { approved: [MADE_UP_KEY.slice(-20)], rejected: [] },
    projects: trusted ? { [box.dir]: { hasTrustDialogAccepted: true } } : {},
  });
  writeHomeJson(box, ".claude/settings.json", { skipDangerousModePermissionPrompt: true });
  return model;
}
