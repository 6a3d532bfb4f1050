// `--tools` chooses among Claude Code's built-in tools, by name. It knows neither rules nor MCP tools.
import type { ToolLimits } from "./runtime.ts";

const COMMON_TOOLS = [
  "Agent",
  "Bash",
  "Edit",
  "Glob",
  "Grep",
  "NotebookEdit",
  "Read",
  "Task",
  "TodoWrite",
  "WebFetch",
  "WebSearch",
  "Write",
];

const isMcpTool = (tool: string): boolean => tool.startsWith("mcp__");

function builtInNames(tools: readonly string[]): string[] {
  const names = tools.filter((tool) => !isMcpTool(tool)).map((tool) => tool.replace(/\(.*/s, ""));
  return [
    ...new Set(names.map((name) => COMMON_TOOLS.find((known) => known.toLowerCase() === name.toLowerCase()) ?? name)),
  ];
}

export function toolArguments(tools: readonly string[]): string[] {
  return [`--tools=${builtInNames(tools).join(",")}`, ...(tools.some(isMcpTool) ? [] : ["--strict-mcp-config"])];
}

export function claudeToolLimits(tools: readonly string[]): ToolLimits {
  const rules = tools.filter((tool) => tool.includes("("));
  const gaps = [
    ...(rules.length > 0 ? [`${rules.join(", ")}: the whole tool is allowed`] : []),
    ...(tools.some(isMcpTool) ? ["a choice of MCP tools: all are allowed"] : []),
  ];
  return { hasShell: builtInNames(tools).includes("Bash"), gap: gaps.join("; nor ") || undefined };
}
