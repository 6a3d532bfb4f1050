// What a shell may offer for a tool. The files of this folder import only types from outside it: shared code
// would be split into one more chunk, which every command would have to load.
import type { CommandDefinition, MultiCommandTool, OptionDefinition } from "../definition.ts";

export type WordKind = "file" | "folder" | "text";

export const SHELLS: string = "bash zsh";

/** From the name of an argument or option, and the placeholder of the option's value. */
export function wordKind(name: string, placeholder: string = name): WordKind {
  if (name === "root" || /^dir$/i.test(placeholder)) return "folder";
  return /^(file|path|command)$/i.test(placeholder) ? "file" : "text";
}

export function shownCommands(tool: MultiCommandTool): [string, CommandDefinition][] {
  return Object.entries(tool.commands).filter(([, command]) => !command.hidden);
}

export function allOptions(command: Pick<CommandDefinition, "options">): [string, OptionDefinition][] {
  return Object.entries({
    ...command.options,
    help: { help: "Show the help" },
    version: { help: "Show the version" },
  });
}

export const quote = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
