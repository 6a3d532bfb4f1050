// A tool is data: parsing, help, errors and Tab completion all come from these definitions.
// An argument or value called `dir` completes to folders; one called `file`, `path` or `command` to files.

export interface OptionDefinition {
  /** The placeholder of its value in help, such as `N`. An option without one is a switch. */
  value?: string;
  help: string;
}

export interface ArgumentDefinition {
  name: string;
  optional?: boolean;
  /** Takes all remaining words. */
  many?: boolean;
  /** Free text: a word that looks like a flag is the text, unless it is a known flag or nearly one. */
  text?: boolean;
  /** Plain words for Tab completion to offer. The command still checks what it gets. */
  choices?: readonly string[];
  /** Files that Tab completion offers only if no other fits, by extension without the dot. */
  hiddenExtensions?: readonly string[];
}

/** The parsed command line. Values are the user's text, unconverted. */
export interface Invocation {
  /** A required argument. */
  arg(name: string): string;
  optionalArg(name: string): string | undefined;
  /** The words of a `many` argument. */
  args(name: string): string[];
  option(name: string): string | undefined;
  flag(name: string): boolean;
}

export type ExitCode = number | undefined;

export interface CommandDefinition {
  summary: string;
  arguments?: readonly ArgumentDefinition[];
  /** By name, without the dashes. */
  options?: Readonly<Record<string, OptionDefinition>>;
  /** After this many words, all the rest are arguments too, as with `sudo` or `env`. */
  flagsEndAfter?: number;
  /** Further lines for this command's help. */
  details?: string;
  example: string;
  /** Run by NBS itself, and left out of help. */
  hidden?: boolean;
  // biome-ignore lint/suspicious/noConfusingVoidType: a command that returns nothing exits 0
  run(invocation: Invocation): ExitCode | void | Promise<ExitCode | void>;
}

/** The opening words of each usage error, which scripts may match. The fix is added after them. */
export interface Wording {
  unknownCommand(word: string): string;
  unknownOption(word: string): string;
  /** `required` is like `<handle> <text>`; `usage` is the whole synopsis. */
  missingArguments(command: string, required: string, usage: string, given: readonly string[]): string;
}

interface ToolBase {
  name: string;
  /** The first line of help, in place of the `Usage:` line. */
  headline?: string;
  /** The last line of help. */
  exitCodes: string;
  /** Which use of a repeated option counts. The default is the last. */
  repeatedOption?: "first" | "last";
  wording?: Partial<Wording>;
}

export interface MultiCommandTool extends ToolBase {
  summary: string;
  commands: Readonly<Record<string, CommandDefinition>>;
  /** Further lines for the tool's help. */
  details?: string;
  /** With no arguments, help goes to stderr with exit 4 (the default), or to stdout with exit 0. */
  withoutArguments?: "error" | "help";
}

export interface SingleCommandTool extends ToolBase {
  command: CommandDefinition;
}

export type ToolDefinition = MultiCommandTool | SingleCommandTool;

export const JSON_OPTION: OptionDefinition = { help: "Print one JSON object per line" };
export const ROOT_OPTION: OptionDefinition = {
  value: "DIR",
  help: "The project (default: NBS_ROOT, else the nearest project upwards, else this folder)",
};
