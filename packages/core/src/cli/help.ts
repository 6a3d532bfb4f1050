import type { ArgumentDefinition, CommandDefinition, MultiCommandTool, ToolDefinition } from "./definition.ts";

export function argumentLabel({ name, optional, many }: ArgumentDefinition): string {
  const label = many ? `${name}...` : name;
  return optional ? `[${label}]` : `<${label}>`;
}

/** `path` is the tool's name, followed by the command's if it has one. */
export function synopsis(path: string, command: CommandDefinition): string {
  const words = (command.arguments ?? []).map(argumentLabel);
  const options = Object.keys(command.options ?? {}).length > 0 ? ["[options]"] : [];
  const afterPath = command.flagsEndAfter === undefined ? [...words, ...options] : [...options, ...words];
  return [path, ...afterPath].join(" ");
}

const COMPLETIONS_ROW = ["--completions=SHELL", "Print the Tab completion script for bash or zsh"] as const;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function page(tool: ToolDefinition, paragraphs: readonly (string | undefined)[]): string {
  return [...paragraphs, `Exit codes: ${tool.exitCodes}`].filter(Boolean).join("\n\n");
}

export function commandHelp(tool: ToolDefinition, path: string, command: CommandDefinition): string {
  const options = Object.entries(command.options ?? {}).map(([name, { value, help }]): [string, string] => [
    value ? `--${name}=${value}` : `--${name}`,
    help,
  ]);
  const shared = [
    ["-h, --help", "Show this help"],
    ["--version", "Show the version"],
  ] as const;
  return page(tool, [
    ("command" in tool && tool.headline) || `Usage: ${synopsis(path, command)}`,
    command.summary,
    command.details,
    `Options:\n${table([...options, ...shared, ...("command" in tool ? [COMPLETIONS_ROW] : [])])}`,
    `Example:\n  ${command.example}`,
  ]);
}

export function toolHelp(tool: MultiCommandTool): string {
  const shown = Object.entries(tool.commands).filter(([, command]) => !command.hidden);
  const rows = shown.map(([name, command]): [string, string] => [
    [name, ...(command.arguments ?? []).map(argumentLabel)].join(" "),
    command.summary,
  ]);
  return page(tool, [
    tool.headline ?? `Usage: ${tool.name} <command> [options]`,
    tool.summary,
    `Commands:\n${table([...rows, ["help [command]", "Show this page, or the options of one command"], COMPLETIONS_ROW])}`,
    tool.details,
    `Examples:\n${shown
      .slice(0, 3)
      .map(([, command]) => `  ${command.example}`)
      .join("\n")}`,
  ]);
}
