// Roles name tools as Claude Code does. Codex can turn off its web search and its subagents. Its shell cannot go, as
// it is how Codex reads, but a role that may neither run commands nor edit gets it in a read-only sandbox.
import type { CodexSettings } from "./codex-launch.ts";
import type { ToolChoice, ToolLimits } from "./runtime.ts";

const EDITING = ["Edit", "Write"];
const READING = ["Read", "Grep", "Glob"];
const SUBAGENTS = ["Agent", "Task"];

const isRule = (tool: string): boolean => tool.includes("(");
const isMcpTool = (tool: string): boolean => tool.startsWith("mcp__");
const lists = (tools: readonly string[], names: readonly string[]): boolean =>
  tools.some((tool) => names.some((name) => name.toLowerCase() === tool.replace(/\(.*/s, "").toLowerCase()));

/** `names` are those of one tool. */
function allows({ tools, deniedTools }: ToolChoice, ...names: string[]): boolean {
  const whollyDenied = deniedTools.filter((tool) => !isRule(tool));
  return (!tools || lists(tools, names)) && !lists(whollyDenied, names);
}

export function onlyReads(choice: ToolChoice): boolean {
  return !["Bash", ...EDITING].some((name) => allows(choice, name));
}

export function toolSettings(choice: ToolChoice): CodexSettings {
  return {
    ...(!allows(choice, "WebSearch") && !allows(choice, "WebFetch") && { web_search: "disabled" }),
    ...(!allows(choice, ...SUBAGENTS) && { "agents.enabled": false }),
  };
}

export function codexToolLimits(choice: ToolChoice): ToolLimits {
  const { tools, deniedTools } = choice;
  const isSandboxed = onlyReads(choice);
  const hasWeb = allows(choice, "WebSearch") || allows(choice, "WebFetch");
  const stillThere = [
    ...(isSandboxed ? [] : ["Bash", ...EDITING]),
    ...(hasWeb ? ["WebSearch", "WebFetch"] : []),
    ...READING,
  ].filter((name) => !allows(choice, name));
  const rules = [...(tools ?? []), ...deniedTools].filter(isRule);
  const gaps = [
    ...(stillThere.length > 0 ? [`the lack of ${stillThere.join(", ")}`] : []),
    ...(rules.length > 0 ? [`${rules.join(", ")}: the whole tool is allowed`] : []),
    ...(tools || deniedTools.some(isMcpTool) ? ["a choice of MCP tools: all are allowed"] : []),
  ];
  return { hasShell: !isSandboxed, gap: gaps.join("; nor ") || undefined };
}
