import { UsageError } from "../errors.ts";
import { nearest } from "../nearest.ts";
import type { CommandDefinition, MultiCommandTool, ToolDefinition, Wording } from "./definition.ts";
import { argumentLabel, synopsis } from "./help.ts";

/** A command together with the way to call it. */
export interface Target {
  tool: ToolDefinition;
  /** The command's name, or the tool's if it has only one. */
  name: string;
  path: string;
  command: CommandDefinition;
}

const WORDING: Wording = {
  unknownCommand: (word: string): string => `Error: unknown command: ${word}`,
  unknownOption: (word: string): string => `Error: unknown option: ${word}`,
  missingArguments: (command: string, required: string): string => `Error: ${command} requires ${required}`,
};

const wording = (tool: ToolDefinition): Wording => ({ ...WORDING, ...tool.wording });
const printable = (word: string): string => word.slice(0, 200).replace(/[^\x20-\x7e]/g, "?");
const twoLines = (cause: string, fix: string): UsageError => new UsageError(`${cause}\n${fix}`, { prefix: "" });
const hint = (match: string | undefined): string => (match ? `Did you mean '${match}'? ` : "");

export function flagNames(command: CommandDefinition): string[] {
  return [...Object.keys(command.options ?? {}), "help", "version"];
}

function nearestFlag(word: string, command: CommandDefinition): string | undefined {
  const match = nearest(word.replace(/^-+|=.*$/gs, ""), flagNames(command));
  return match && `--${match}`;
}

export function unknownCommand(tool: MultiCommandTool, word: string): UsageError {
  const names = Object.keys(tool.commands).filter((name) => !tool.commands[name]?.hidden);
  const match = nearest(word, [...names, "help", "--help", "--version"]);
  return twoLines(wording(tool).unknownCommand(printable(word)), `${hint(match)}Run '${tool.name} help' for usage`);
}

export function unknownOption({ tool, path, command }: Target, word: string): UsageError {
  const takesText = command.arguments?.some((argument) => argument.text);
  return twoLines(
    wording(tool).unknownOption(printable(word)),
    `${hint(nearestFlag(word, command))}${takesText ? "If it is text, put -- before it. " : ""}Run '${path} --help' for usage`,
  );
}

export function extraWord({ path, command }: Target, word: string): UsageError {
  const takesText = command.arguments?.some((argument) => argument.text);
  const fix = takesText ? "Put quotes around text with spaces. " : hint(nearestFlag(word, command));
  return twoLines(`Error: unexpected argument: ${printable(word)}`, `${fix}Usage: ${synopsis(path, command)}`);
}

export function missingArguments({ tool, name, path, command }: Target, words: readonly string[]): UsageError {
  const required = (command.arguments ?? []).filter((argument) => !argument.optional);
  const labels = required.map((argument) => argumentLabel({ name: argument.name })).join(" ");
  return twoLines(
    wording(tool).missingArguments(name, labels, synopsis(path, command), words),
    `Example: ${command.example}`,
  );
}
