import type { ArgumentDefinition, CommandDefinition, MultiCommandTool, ToolDefinition } from "../definition.ts";
import { allOptions, quote, SHELLS, shownCommands, type WordKind, wordKind } from "./offers.ts";

const ACTIONS: Readonly<Record<WordKind, string>> = { file: "_files", folder: "_path_files -/", text: " " };
const COMPLETIONS_OPTION = quote(`--completions=[Print the completion script]:shell:(${SHELLS})`);

const escaped = (text: string): string => text.replace(/[[\]:\\]/g, "\\$&");

function optionSpecs(command: Pick<CommandDefinition, "options">): string[] {
  return allOptions(command).map(([name, { value, help }]) => {
    const described = `[${escaped(help)}]`;
    return quote(
      value ? `--${name}=${described}:${escaped(value)}:${ACTIONS[wordKind(name, value)]}` : `--${name}${described}`,
    );
  });
}

function argumentAction({ name, choices, hiddenExtensions }: ArgumentDefinition): string {
  if (choices) return `(${choices.join(" ")})`;
  return hiddenExtensions ? `_files -g "^*.(${hiddenExtensions.join("|")})"` : ACTIONS[wordKind(name)];
}

function completeCommand(command: CommandDefinition): string {
  const words = (command.arguments ?? []).map((argument) =>
    quote(`${argument.many ? "*" : ""}:${escaped(argument.name)}:${argumentAction(argument)}`),
  );
  // _arguments can end the flags at the first word, but at no later one.
  const flagsEnd = command.flagsEndAfter === 1 ? ["-A", "'-*'"] : [];
  return ["_arguments -S", ...flagsEnd, ":", ...optionSpecs(command), ...words].join(" ");
}

function completeCommands(tool: MultiCommandTool): string {
  const commands = shownCommands(tool);
  return [
    `local -a known=(${commands.map(([name, { summary }]) => quote(`${name}:${summary}`)).join(" ")})`,
    "if [[ $words[2] = -* ]]; then",
    `  _arguments : ${[...optionSpecs({}), COMPLETIONS_OPTION].join(" ")}`,
    "elif ((CURRENT == 2)); then",
    "  known+=('help:Show the help')",
    "  _describe command known",
    "else",
    "  shift words",
    "  ((CURRENT--))",
    "  case $words[1] in",
    "    help) ((CURRENT == 2)) && _describe command known ;;",
    ...commands.map(([name, command]) => `    ${name}) ${completeCommand(command)} ;;`),
    "  esac",
    "fi",
  ].join("\n  ");
}

/** Works when sourced, and as a file named `_<tool>` on `fpath`. */
export function zshScript(tool: ToolDefinition): string {
  return `#compdef ${tool.name}

_${tool.name}() {
  ${"command" in tool ? `${completeCommand(tool.command)} ${COMPLETIONS_OPTION}` : completeCommands(tool)}
}

if [[ \${funcstack[1]-} = _${tool.name} ]]; then
  _${tool.name} "$@"
else
  ((\${+functions[compdef]})) || { autoload -Uz compinit && compinit -i; }
  compdef _${tool.name} ${tool.name}
fi`;
}
