// Ask mode and a role's tools, as changes to the settings that OpenCode has merged from all the user's files.
import type { Mode } from "nbs-config";
import type { Action, Config, Permissions } from "./opencode-api.ts";
import type { ToolChoice, ToolLimits } from "./runtime.ts";

type Rule = [pattern: string, action: Action];

const ASKED = ["bash", "edit"];
// A rule in the settings outranks a built-in agent's own, so what these two may not edit has to be said again.
const EDITS_OF_READERS: ReadonlyMap<string, Rule[]> = new Map([
  ["explore", [["*", "deny"]]],
  [
    "plan",
    [
      ["*", "deny"],
      ["*opencode/plans/*.md", "ask"],
    ],
  ],
]);

const TOOLS = "bash edit glob grep list lsp question read skill task todowrite webfetch websearch".split(" ");
const ALIASES: ReadonlyMap<string, string> = new Map([
  ["agent", "task"],
  ["askuserquestion", "question"],
  ["ls", "list"],
  ["multiedit", "edit"],
  ["write", "edit"],
]);

const isMcpTool = (tool: string): boolean => tool.startsWith("mcp__");
const isRule = (tool: string): boolean => tool.includes("(");
const bareName = (tool: string): string => tool.replace(/\(.*/s, "").toLowerCase();
const permissionOf = (tool: string): string => ALIASES.get(bareName(tool)) ?? bareName(tool);
const mcpPermission = (server: string, tool: string = "*"): string => `${server.replace(/[^\w-]/g, "_")}_${tool}`;

function deniedPermissions({ tools, deniedTools }: ToolChoice, mcpServers: readonly string[]): string[] {
  const named = deniedTools.map((tool): string => {
    const [, server = "", name] = tool.split("__");
    return isMcpTool(tool) ? mcpPermission(server, name) : permissionOf(tool);
  });
  if (!tools) return named;
  const allowed = tools.map(permissionOf);
  const servers = tools.some(isMcpTool) ? [] : mcpServers.map((server) => mcpPermission(server));
  return [...named, ...TOOLS.filter((tool) => !allowed.includes(tool)), ...servers];
}

export function openCodeToolLimits(choice: ToolChoice): ToolLimits {
  const { tools = [], deniedTools } = choice;
  const denied = deniedPermissions(choice, []);
  const names = tools.map(bareName);
  const gaps = [
    tools.some(isRule) && `${tools.filter(isRule).join(", ")}: the whole tool is allowed`,
    deniedTools.some(isRule) && `${deniedTools.filter(isRule).join(", ")}: the whole tool is denied`,
    names.includes("edit") !== names.includes("write") && !denied.includes("edit") && "Edit or Write alone: both work",
    tools.some(isMcpTool) && "a choice of MCP tools: all are allowed",
  ];
  return { hasShell: !denied.includes("bash"), gap: gaps.filter(Boolean).join("; nor ") || undefined };
}

function covers(wildcard: string, permission: string): boolean {
  const source = wildcard.replace(/\W/g, (sign) => (sign === "*" ? ".*" : sign === "?" ? "." : `[\\${sign}]`));
  return new RegExp(`^${source}$`).test(permission);
}

/** The user's rules for one permission, in order. A deny or a narrow allow stays; leave to do anything now asks. */
function askingRules(permissions: Permissions | undefined, permission: string): Rule[] {
  return Object.entries(permissions ?? {})
    .filter(([key]) => covers(key, permission))
    .flatMap(([, rules]): Rule[] => (typeof rules === "string" ? [["*", rules]] : Object.entries(rules)))
    .map(([pattern, action]): Rule => [pattern, action === "allow" && /^\*+$/.test(pattern) ? "ask" : action]);
}

/** Order is meaning here, and setting a key that exists would leave it in its old place. */
function inOrder<T>(entries: readonly [string, T][]): Record<string, T> {
  return Object.fromEntries(entries.filter(([key], at) => entries.findLastIndex(([other]) => other === key) === at));
}

export function applyRules(config: Config, mode: Mode, toolChoice: ToolChoice | undefined): void {
  const asked = mode === "ask" ? ASKED : [];
  const denied = toolChoice ? deniedPermissions(toolChoice, Object.keys(config.mcp ?? {})) : [];
  if (asked.length + denied.length === 0) return;
  const shared = config.permission;
  const tightened = (own: Permissions | undefined, agent: string = ""): Permissions => {
    const asking = asked.map((permission): [string, Permissions[string]] => {
      const base = (permission === "edit" && EDITS_OF_READERS.get(agent)) || [["*", "ask"] satisfies Rule];
      return [permission, inOrder([...base, ...askingRules(shared, permission), ...askingRules(own, permission)])];
    });
    const denying = denied.map((permission): [string, Action] => [permission, "deny"]);
    return inOrder([...Object.entries(own ?? {}), ...asking, ...denying]);
  };
  config.permission = tightened(shared);
  const agents = { ...config.agent };
  for (const name of new Set([...Object.keys(agents), ...EDITS_OF_READERS.keys()])) {
    agents[name] = { ...agents[name], permission: tightened(agents[name]?.permission, name) };
  }
  config.agent = agents;
}
