import type { ScriptedModel } from "../model/server.ts";
import type { Sandbox } from "../sandbox.ts";
import { type AgentOptions, equip, MADE_UP_KEY, writeHomeJson } from "./equip.ts";

interface GeminiOptions extends AgentOptions {
  /** Runs commands in a PTY, as Gemini does by default. On a busy machine it then loses a quick command's output. */
  ptyShell?: boolean;
}

/** Makes `gemini` in this sandbox the real Gemini CLI, on a scripted model. */
export async function withGemini(
  box: Sandbox,
  { trusted = true, ptyShell = false }: GeminiOptions = {},
): Promise<ScriptedModel> {
  const model = await equip(box, "gemini");
  Object.assign(box.env, { GOOGLE_GEMINI_BASE_URL: model.url, GEMINI_API_KEY: MADE_UP_KEY });
  writeHomeJson(box, ".gemini/settings.json", {
    // With no model named, each prompt starts with a request to choose one.
    model: { name: "gemini-2.5-flash" },
    security: { auth: { selectedType: "gemini-api-key" } },
    general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
    tools: { shell: { enableInteractiveShell: ptyShell } },
    privacy: { usageStatisticsEnabled: false },
    telemetry: { enabled: false },
  });
  writeHomeJson(box, ".gemini/trustedFolders.json", trusted ? { [box.dir]: "TRUST_FOLDER" } : {});
  return model;
}
