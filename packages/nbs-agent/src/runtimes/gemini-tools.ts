// A role's tools become a policy that denies the others. Gemini CLI's own list of allowed tools is of no use here:
// it also lets them run unasked.
import type { ToolChoice, ToolLimits } from "./runtime.ts";

export const SHELL_TOOL: string = "run_shell_command";
export const SUBAGENT_TOOL: string = "invoke_agent";

/** Its tools, by the names that roles use, in lower case. */
const TOOLS: ReadonlyMap<string, readonly string[]> = new Map([
  ["agent", [SUBAGENT_TOOL]],
  ["bash", [SHELL_TOOL]],
  ["edit", ["replace"]],
  ["glob", ["glob", "list_directory"]],
  ["grep", ["grep_search"]],
  ["read", ["read_file", "read_many_files"]],
  ["skill", ["activate_skill"]],
  ["task", [SUBAGENT_TOOL]],
  ["todowrite", ["write_todos"]],
  ["webfetch", ["web_fetch"]],
  ["websearch", ["google_web_search"]],
  ["write", ["write_file"]],
]);
const HIGHEST_PRIORITY = 999;

const isRule = (tool: string): boolean => tool.includes("(");
const isMcpTool = (tool: string): boolean => tool.startsWith("mcp_");

/** Gemini CLI's own names pass as they are. */
function ownNames(tool: string): readonly string[] {
  const name = tool.replace(/\(.*/s, "");
  const [, server, mcpTool = "*"] = /^mcp__(.+?)(?:__(.+))?$/.exec(name) ?? [];
  return server ? [`mcp_${server}_${mcpTool}`] : (TOOLS.get(name.toLowerCase()) ?? [name]);
}

function deniedNames({ tools, deniedTools }: ToolChoice): string[] {
  const allowed = tools?.flatMap(ownNames);
  const others = allowed ? [...TOOLS.values()].flat().filter((name) => !allowed.includes(name)) : [];
  const mcp = allowed && !allowed.some(isMcpTool) ? ["mcp_*"] : [];
  return [...new Set([...others, ...mcp, ...deniedTools.filter((tool) => !isRule(tool)).flatMap(ownNames)])];
}

/** The text of a policy file; empty if nothing is denied. */
export function denyPolicy(choice: ToolChoice): string {
  const rule = (name: string): string =>
    `[[rule]]\ntoolName = ${JSON.stringify(name)}\ndecision = "deny"\npriority = ${HIGHEST_PRIORITY}\n`;
  return deniedNames(choice).map(rule).join("\n");
}

export function geminiToolLimits(choice: ToolChoice): ToolLimits {
  const { tools = [], deniedTools } = choice;
  const rules = [...tools, ...deniedTools].filter(isRule);
  const gaps = [
    ...(rules.length > 0 ? [`${rules.join(", ")}: the whole tool is allowed`] : []),
    ...(tools.some(isMcpTool) ? ["a choice of MCP tools: all are allowed"] : []),
  ];
  return { hasShell: !deniedNames(choice).includes(SHELL_TOOL), gap: gaps.join("; nor ") || undefined };
}
