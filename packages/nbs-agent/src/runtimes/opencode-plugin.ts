// What OpenCode loads: `server` where it runs the agent, and `tui` in its terminal interface.
import { readFileSync, writeFileSync } from "node:fs";
import type { Client, PluginHooks, Tui } from "./opencode-api.ts";
import { Bridge, READY_COMMAND } from "./opencode-bridge.ts";
import type { PluginSettings } from "./opencode-protocol.ts";
import { applyRules } from "./opencode-rules.ts";

// OpenCode starts its plugins again when its settings change, and once for each further folder that it opens.
let agent: { directory: string; bridge: Bridge } | undefined;

/** An OpenCode that the agent itself runs inherits the variables that name this plugin. */
function isTheAgent({ ownerFile }: PluginSettings): boolean {
  const owner = readFileSync(ownerFile, "utf8");
  if (owner === "") writeFileSync(ownerFile, String(process.pid));
  return owner === "" || owner === String(process.pid);
}

export async function server(
  { client, directory }: { client: Client; directory: string },
  settings: PluginSettings,
): Promise<PluginHooks> {
  if (!isTheAgent(settings)) return {};
  const config: PluginHooks["config"] = (merged): void => {
    merged.instructions = [...(merged.instructions ?? []), settings.systemPromptFile];
    applyRules(merged, settings.mode, settings.toolChoice);
  };
  agent ??= { directory, bridge: new Bridge(client, settings) };
  if (agent.directory !== directory) return { config };
  const { bridge } = agent;
  // What a plugin throws fails the user's prompt or tool.
  const report = (error: unknown): void => bridge.report(error);
  return {
    config,
    event: ({ event }): void => void bridge.onEvent(event).catch(report),
    "chat.message": (_, { message, parts }): Promise<void> => bridge.onPrompt(message, parts).catch(report),
    "tool.execute.before": (call, { args }): void => bridge.onToolBegun(call, args),
    "tool.execute.after": (call): Promise<void> => bridge.onToolDone(call).catch(report),
  };
}

export async function tui({ client }: Tui): Promise<void> {
  await client.tui.publish({ body: { type: "tui.command.execute", properties: { command: READY_COMMAND } } });
}
