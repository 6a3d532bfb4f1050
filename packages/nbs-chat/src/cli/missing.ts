import type { CommandDefinition } from "@nbs/core";

function withoutOptions({ options = {} }: CommandDefinition, argv: readonly string[]): string[] {
  const takesValue = (word: string = ""): boolean => /^--./.test(word) && options[word.slice(2)]?.value !== undefined;
  const isOption = (word: string): boolean => /^--./.test(word) && (word.slice(2).split("=")[0] ?? "") in options;
  return argv.filter((word, at) => word !== "--" && !isOption(word) && !takesValue(argv[at - 1]));
}

/** Names what a command line with too few arguments lacks. */
export function missingFrom(command: CommandDefinition, argv: readonly string[]): string {
  const names = (command.arguments ?? []).map(({ name }) => `<${name}>`);
  const words = withoutOptions(command, argv);
  // Words with a space between them, in the place of a handle, are the message.
  const isHandleLeftOut = names[1] === "<handle>" && /\s/.test(words[1] ?? "");
  return isHandleLeftOut ? "<handle>" : names.slice(words.length).join(" ");
}
