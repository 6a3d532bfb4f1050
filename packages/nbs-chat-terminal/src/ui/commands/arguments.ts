import type { TeamView } from "nbs-team";
import type { Command } from "./command.ts";

/** The first word, and all that follows the space after it. */
export function firstWord(text: string): [word: string, rest: string] {
  const [head = "", word = ""] = /^\s*(\S*)\s*/.exec(text) ?? [];
  return [word, text.slice(head.length)];
}

export function synopsisOf({ name, usage }: Command): string {
  return usage ? `/${name} ${usage}` : `/${name}`;
}

export function misuse(command: Command, problem: string): Error {
  return new Error(`${problem} Usage: ${synopsisOf(command)}`);
}

export function noArguments(command: Command, rest: string): void {
  if (rest.trim() !== "") throw new Error(`/${command.name} takes no arguments. Start with // to send it as text.`);
}

/** The one name that a command was given, if any. It may be written as a mention. */
export function optionalName(command: Command, rest: string): string | undefined {
  const [word, more] = firstWord(rest);
  if (more !== "" || word === "@") throw misuse(command, "Give one name.");
  return word.replace(/^@/, "") || undefined;
}

export function handlesOf(team: TeamView | undefined): string[] {
  return (team?.members ?? []).map(({ handle }) => handle);
}
