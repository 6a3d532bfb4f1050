// The libraries advise commands for a shell. Where a slash command does the same, the screen names that.
import type { TeamView } from "nbs-team";

/** A command with more arguments or options stays as it is. */
const END = String.raw`(?![\w-]| -)`;
const SLASHES: readonly [RegExp, string][] = [
  [new RegExp(String.raw`nbs-(?:workers (results|dismiss)|team (restart)) ([a-z0-9][\w-]*)${END}`, "g"), "/$1$2 $3"],
  [new RegExp(`nbs-team (pause|resume)${END}`, "g"), "/$1"],
  [/nbs-pipeline status(?=\.?$)/gm, "/pipeline"],
];

export function withSlashes(text: string): string {
  return SLASHES.reduce((result, [shell, slash]) => result.replace(shell, slash), text);
}

/** What to do about a need, and how to clear one that would stay for ever. */
export function adviceFor({ command }: TeamView["attention"][number]): string {
  const [, verb, worker] = /^nbs-workers (results|continue) (\S+)$/.exec(command) ?? [];
  if (verb === "results") return `/results ${worker}, then /dismiss ${worker} clears it`;
  return verb === "continue" ? `/restart ${worker}, or /dismiss ${worker} clears it` : withSlashes(command);
}
