// The texts as files, in each host's own format.
import { stringify as toToml } from "smol-toml";
import { stringify as toYaml } from "yaml";
import type { AgentFormat, CommandFormat, RulesFormat } from "./host.ts";
import { type SubAgent, slashCommands, type Text } from "./texts.ts";

/** `name` is the path below the folder for its kind. */
export interface NamedFile {
  name: string;
  content: string;
}

type Fields = Record<string, unknown>;

function markdown(fields: Fields | undefined, body: string): string {
  return `${fields ? `---\n${toYaml(fields, { lineWidth: 0 })}---\n\n` : ""}${body}\n`;
}

/** The long text is written over several lines, so that it can be read and its diffs too. */
function toml(fields: Fields, key: string, text: string): string {
  return `${toToml(fields).trimEnd()}\n${key} = """\n${text.replace(/["\\]/g, "\\$&")}\n"""\n`;
}

export function skillFile({ name, description, body }: Text): NamedFile {
  return { name: `${name}/SKILL.md`, content: markdown({ name, description }, body) };
}

const NO_PLACEHOLDER = "those that came with this command.";
const PLACEHOLDERS: Readonly<Record<CommandFormat, string>> = {
  markdown: "$ARGUMENTS",
  gemini: "{{args}}",
  qwen: "{{args}}",
  workflow: NO_PLACEHOLDER,
  plain: NO_PLACEHOLDER,
};

export function commandFiles(format: CommandFormat): NamedFile[] {
  return slashCommands(PLACEHOLDERS[format]).map(({ name, description, body }): NamedFile => {
    if (format === "gemini") return { name: `${name}.toml`, content: toml({ description }, "prompt", body) };
    return { name: `${name}.md`, content: markdown(format === "plain" ? undefined : { description }, body) };
  });
}

const READING_TOOLS = "Read, Grep, Glob, Bash";

/** What takes the editing tools away. The shell stays, as these roles run git and the tests. */
const READ_ONLY: Readonly<Record<AgentFormat, Fields>> = {
  claude: { tools: READING_TOOLS },
  codebuddy: { tools: READING_TOOLS },
  codex: { sandbox_mode: "read-only" },
  gemini: { tools: ["read_file", "grep_search", "glob", "list_directory", "run_shell_command"] },
  opencode: { permission: { edit: "deny" } },
  augment: { disabled_tools: ["str-replace-editor", "apply_patch", "save-file", "remove-files"] },
  cline: {},
  copilot: { tools: ["read", "search", "execute"] },
  cursor: { readonly: true },
  basic: {},
};

const AGENT_ENDINGS: Partial<Record<AgentFormat, string>> = { cline: ".yaml", copilot: ".agent.md" };

export function agentFile(format: AgentFormat, { name, description, body, model, readOnly }: SubAgent): NamedFile {
  const fields: Fields = {
    ...(format === "opencode" ? { description, mode: "subagent" } : { name, description }),
    ...(format === "claude" && model && { model }),
    ...(readOnly && READ_ONLY[format]),
  };
  if (format === "codex") return { name: `${name}.toml`, content: toml(fields, "developer_instructions", body) };
  return { name: name + (AGENT_ENDINGS[format] ?? ".md"), content: markdown(fields, body) };
}

const ALWAYS_APPLIES: Readonly<Record<RulesFormat, Fields | undefined>> = {
  plain: undefined,
  augment: { type: "always_apply" },
  trae: { alwaysApply: true },
};

export function rulesFile(format: RulesFormat, body: string): NamedFile {
  return { name: "nbs.md", content: markdown(ALWAYS_APPLIES[format], body) };
}
