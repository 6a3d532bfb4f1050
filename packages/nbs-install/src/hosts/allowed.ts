// The NBS commands that a host may run unasked, and how each host is told.
import type { SettingsEntry } from "../payload.ts";

// Whatever their arguments, these run no command, delete nothing and write to no file but a chat or a bus. That rules
// out `nbs-scribe-log`, which makes any file that it is given, and `nbs-workers diff`, as git may run a filter.
const SUBCOMMANDS: Readonly<Record<string, readonly string[]>> = {
  "nbs-agent": ["list", "log", "roles", "send"],
  "nbs-bus": ["check", "publish", "read", "status"],
  "nbs-chat": ["participants", "read", "search", "send", "wait"],
  "nbs-pipeline": ["list", "status"],
  "nbs-team": ["status"],
  "nbs-workers": ["list", "results", "search", "status", "wait"],
};

export const ALLOWED_COMMANDS: readonly string[] = [
  ...Object.entries(SUBCOMMANDS).flatMap(([tool, names]) => names.map((name) => `${tool} ${name}`)),
  "nbs-scribe-query",
];

const HEADER = "# The NBS commands that only read or post.\n";

/** Claude Code's form. `wildcard` is how the host spells "with any arguments". */
export function bashEntries(wildcard: " *" | ":*"): SettingsEntry[] {
  return ALLOWED_COMMANDS.map((command) => ({ path: ["permissions", "allow"], item: `Bash(${command}${wildcard})` }));
}

export function codexRules(): string {
  const rule = (command: string): string =>
    `prefix_rule(pattern = ${JSON.stringify(command.split(" "))}, decision = "allow")\n`;
  return HEADER + ALLOWED_COMMANDS.map(rule).join("");
}

/** The lowest priority lets every rule of the user's win, and plan mode stays as it is. */
export function geminiPolicy(): string {
  return `${HEADER}[[rule]]
toolName = "run_shell_command"
commandPrefix = [
${ALLOWED_COMMANDS.map((command) => `  "${command}",`).join("\n")}
]
decision = "allow"
priority = 0
modes = ["default", "autoEdit"]
`;
}
