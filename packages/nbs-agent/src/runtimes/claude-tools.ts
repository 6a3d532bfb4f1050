// `--tools` chooses among Claude Code's built-in tools, by name. It knows neither rules nor MCP tools.
import type { ToolChoice, ToolLimits } from "./runtime.ts";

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

const properName = (tool: string): string =>
  COMMON_TOOLS.find((known) => known.toLowerCase() === tool.toLowerCase()) ?? tool;

function builtInNames(tools: readonly string[]): string[] {
  return [...new Set(tools.filter((tool) => !isMcpTool(tool)).map((tool) => properName(tool.replace(/\(.*/s, ""))))];
}

export function toolArguments({ tools, deniedTools }: ToolChoice): string[] {
  return [
    ...(tools ? [`--tools=${builtInNames(tools).join(",")}`] : []),
    ...(tools && !tools.some(isMcpTool) ? ["--strict-mcp-config"] : []),
    ...deniedTools.map((tool) => `--disallowed-tools=${properName(tool)}`),
  ];
}

export function claudeToolLimits({ tools: allowed, deniedTools }: ToolChoice): ToolLimits {
  const tools = allowed ?? ["Bash"];
  const rules = tools.filter((tool) => tool.includes("("));
  const gaps = [
    ...(rules.length > 0 ? [`${rules.join(", ")}: the whole tool is allowed`] : []),
    ...(tools.some(isMcpTool) ? ["a choice of MCP tools: all are allowed"] : []),
  ];
  return {
    hasShell: builtInNames(tools).includes("Bash") && !deniedTools.map(properName).includes("Bash"),
    gap: gaps.join("; nor ") || undefined,
  };
}
