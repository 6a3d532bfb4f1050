import { join } from "node:path";
import type { ScriptedModel } from "../model/server.ts";
import type { Sandbox } from "../sandbox.ts";
import { type AgentOptions, equip, MADE_UP_KEY } from "./equip.ts";

/** Makes `codex` in this sandbox the real Codex, on a scripted model. */
export async function withCodex(box: Sandbox, { trusted = true }: AgentOptions = {}): Promise<ScriptedModel> {
  const model = await equip(box, "codex");
  box.env.SCRIPTED_MODEL_KEY = MADE_UP_KEY;
  // The name of a real model would bring upgrade dialogs, and tools of other shapes.
  const config = `model = "scripted"
model_provider = "scripted"
check_for_update_on_startup = false

[analytics]
enabled = false

[feedback]
enabled = false

[model_providers.scripted]
name = "Scripted model"
base_url = "${model.url}/v1"
wire_api = "responses"
env_key = "SCRIPTED_MODEL_KEY"
`;
  const trust = `\n[projects.${JSON.stringify(box.dir)}]\ntrust_level = "trusted"\n`;
  box.write(join(box.home, ".codex/config.toml"), trusted ? config + trust : config);
  return model;
}
