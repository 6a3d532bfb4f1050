// The plugin is named in two variables that OpenCode merges with the user's files, so none of those is edited.
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isRecord, packageFile, pathExists, readTextFile, UsageError } from "@nbs/core";
import { isTier } from "../model.ts";
import { tokenNotesPath } from "../tokens/notes.ts";
import type { PluginSettings } from "./opencode-protocol.ts";
import type { JsonObject, Launch, LaunchRequest } from "./runtime.ts";

const STRING_OR_COMMENT = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:\\.|[^"\\])*")|,(?=\s*[}\]])/g;

/** OpenCode's settings are JSON with comments and trailing commas. */
function parseSettings(text: string, source: string): JsonObject {
  try {
    const json = text.replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_LAST_COMMA, "$1");
    const settings: unknown = JSON.parse(json.trim() || "{}");
    if (isRecord(settings)) return settings;
  } catch {}
  throw new UsageError(`${source} is not a JSON object, so NBS cannot add its plugin to it. Mend it, or unset it.`);
}

const pluginsOf = ({ plugin }: JsonObject): unknown[] => (Array.isArray(plugin) ? plugin : []);

function withPlugin(settings: JsonObject, path: string): string {
  return JSON.stringify({ ...settings, plugin: [...pluginsOf(settings), pathToFileURL(path).href] });
}

/** The file that the user's OPENCODE_TUI_CONFIG names, fit to be stored in another folder. */
function ownTuiSettings({ env, cwd }: LaunchRequest): JsonObject {
  const path = env.OPENCODE_TUI_CONFIG && resolve(cwd, env.OPENCODE_TUI_CONFIG);
  if (!path || !pathExists(path)) return {};
  const settings = parseSettings(readTextFile(path), `${path} (OPENCODE_TUI_CONFIG)`);
  const anchored = (plugin: unknown): unknown => {
    if (Array.isArray(plugin)) return [anchored(plugin[0]), ...plugin.slice(1)];
    return typeof plugin === "string" && plugin.startsWith(".") ? resolve(dirname(path), plugin) : plugin;
  };
  return { ...settings, plugin: pluginsOf(settings).map(anchored) };
}

function flagValue(args: readonly string[], ...flags: string[]): string | undefined {
  const words = args.flatMap((word) => /^(--\w+)=(.*)$/s.exec(word)?.slice(1) ?? word);
  const at = words.findLastIndex((word) => flags.includes(word));
  return at < 0 ? undefined : words[at + 1];
}

function chosenModel({ model }: LaunchRequest): string | undefined {
  // A role's tier names no provider, so the user's own choice of model stands.
  if (model === undefined || isTier(model)) return undefined;
  if (model.includes("/")) return model;
  throw new UsageError(`OpenCode needs a model as provider/model, not '${model}'. See: opencode models`);
}

export function launchOpenCode(request: LaunchRequest): Launch {
  const { conversation, env, extraArgs, mode, writeFile } = request;
  const ownSettings = parseSettings(env.OPENCODE_CONFIG_CONTENT ?? "", "OPENCODE_CONFIG_CONTENT");
  const tuiSettings = ownTuiSettings(request);
  const ownModel = flagValue(extraArgs, "--model", "-m");
  // A second --model would reach OpenCode as a list.
  const model = ownModel === undefined ? chosenModel(request) : undefined;
  // An agent that was never prompted has only the id that NBS made up.
  const session = conversation.resume && conversation.id.startsWith("ses") ? conversation.id : undefined;
  const settings: PluginSettings = {
    hook: request.hook,
    ownerFile: writeFile("opencode-owner", ""),
    transcript: writeFile("opencode-transcript.jsonl", ""),
    tokenNotes: tokenNotesPath(request.agent),
    systemPromptFile: writeFile("system-prompt.md", request.systemPrompt),
    mode,
    toolChoice: request.toolChoice && { tools: request.toolChoice.tools, deniedTools: request.toolChoice.deniedTools },
    session,
    // Not `--prompt`, which is ignored on resume, and is read as typed text, so that it may start a command.
    prompt: request.prompt,
    model: model ?? ownModel,
    agent: flagValue(extraArgs, "--agent"),
  };
  const code = JSON.stringify(pathToFileURL(packageFile("nbs-agent", join("dist", "opencode-plugin.mjs"))).href);
  const entry = (half: "server" | "tui", more: string = ""): string =>
    writeFile(
      `opencode-${half}.mjs`,
      `import { ${half} } from ${code};\n` +
        `export default { id: "nbs-${half}", ${half}: (api) => ${half}(api${more}) };\n`,
    );
  return {
    args: [
      ...extraArgs,
      ...(mode === "yolo" ? ["--auto"] : []),
      ...(model ? [`--model=${model}`] : []),
      ...(session ? [`--session=${session}`] : []),
    ],
    env: {
      OPENCODE_CONFIG_CONTENT: withPlugin(ownSettings, entry("server", `, ${JSON.stringify(settings)}`)),
      OPENCODE_TUI_CONFIG: writeFile("opencode-tui.json", withPlugin(tuiSettings, entry("tui"))),
    },
  };
}
