import type { ScriptedModel } from "../model/server.ts";
import type { Sandbox } from "../sandbox.ts";
import { equip, MADE_UP_KEY, writeHomeJson } from "./equip.ts";

/** Makes `opencode` in this sandbox the real OpenCode, on a scripted model. It never asks about trust. */
export async function withOpenCode(box: Sandbox): Promise<ScriptedModel> {
  const model = await equip(box, "opencode");
  Object.assign(box.env, {
    OPENCODE_DISABLE_AUTOUPDATE: "1",
    OPENCODE_DISABLE_LSP_DOWNLOAD: "1",
    OPENCODE_DISABLE_MODELS_FETCH: "1",
    // With a plugin, it otherwise waits over a minute for the package registry.
    npm_config_offline: "true",
  });
  // A file, as a user would have, which leaves OPENCODE_CONFIG_CONTENT to the code under test.
  writeHomeJson(box, ".config/opencode/opencode.json", {
    model: "anthropic/claude-sonnet-4-5",
    share: "disabled",
    provider: { anthropic: { options: { baseURL: `${model.url}/v1`, apiKey: MADE_UP_KEY } } },
  });
  // Without these it starts to install its package for plugins. Killed in the act, it leaves a lock that
  // stalls the next start for a minute.
  box.mkdir(`${box.home}/.config/opencode/node_modules`);
  writeHomeJson(box, ".config/opencode/package-lock.json", {
    packages: { "": { dependencies: { "@opencode-ai/plugin": "*" } } },
  });
  return model;
}
