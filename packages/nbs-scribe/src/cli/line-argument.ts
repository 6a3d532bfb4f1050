import { textArgument } from "@nbs/core";

/** One line of text, where `-` stands for stdin, less the byte-order mark and line end that a file would add. */
export function lineArgument(argument: string, what: string): string {
  if (argument !== "-") return argument;
  return textArgument(argument, what)
    .replace(/^\ufeff/, "")
    .replace(/\r?\n$/, "");
}
