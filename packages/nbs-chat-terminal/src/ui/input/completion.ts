import type { TeamView } from "nbs-team";
import { COMMANDS } from "../commands/table.ts";
import { remoteMembers } from "../team/nodes.ts";
import type { Line } from "./line.ts";

/** What the word that runs from `start` to the caret may become. */
export interface Completions {
  start: number;
  options: readonly string[];
}

const LONGEST_WORD = 200;

function candidates(before: string, atStart: boolean, team: TeamView | undefined): [string, readonly string[]] {
  const [whole, name, argument] = (atStart && /^\/([a-z]*)(?: +([^\s@]*))?$/i.exec(before)) || [];
  if (whole !== undefined) {
    if (argument === undefined) return [whole, COMMANDS.map((command) => `/${command.name}`)];
    return [argument, COMMANDS.find((command) => command.name === name?.toLowerCase())?.choices?.(team) ?? []];
  }
  const mention = /(?<![\w@])@[\w-]*$/.exec(before)?.[0];
  if (mention === undefined) return ["", []];
  const listeners = [...(team?.members ?? []), ...remoteMembers(team)].filter(({ hears }) => hears !== false);
  // One that is not running gets the message at its next start.
  listeners.sort((one, other) => Number(!one.alive) - Number(!other.alive));
  return [mention, [...listeners.map(({ handle }) => `@${handle}`), "@team"]];
}

export function completionsAt({ text, caret }: Line, team: TeamView | undefined): Completions {
  const from = Math.max(0, caret - LONGEST_WORD);
  const [word, all] = candidates(text.slice(from, caret), from === 0, team);
  const options = [...new Set(all)].filter((option) => option.toLowerCase().startsWith(word.toLowerCase()));
  return { start: caret - word.length, options };
}
