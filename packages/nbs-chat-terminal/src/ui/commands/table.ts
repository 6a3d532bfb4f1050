import { nearest } from "@nbs/core";
import type { Command } from "./command.ts";
import { decisions } from "./decisions.ts";
import { dismiss } from "./dismiss.ts";
import { doctor } from "./doctor.ts";
import { exit } from "./exit.ts";
import { filter } from "./filter.ts";
import { helpFor } from "./help.ts";
import { last } from "./last.ts";
import { login } from "./login.ts";
import { pause } from "./pause.ts";
import { pipeline } from "./pipeline.ts";
import { restart } from "./restart.ts";
import { results } from "./results.ts";
import { resume } from "./resume.ts";
import { search } from "./search.ts";
import { spawn } from "./spawn.ts";
import { theme } from "./theme.ts";

export const COMMANDS: readonly Command[] = [
  helpFor(() => COMMANDS),
  search,
  filter,
  spawn,
  dismiss,
  results,
  pause,
  resume,
  restart,
  decisions,
  pipeline,
  doctor,
  last,
  theme,
  login,
  exit,
];

export type Submission = { kind: "message"; text: string } | { kind: "command"; command: Command; rest: string };

function commandNamed(word: string): Command {
  const matches = COMMANDS.filter(({ name }) => name.startsWith(word));
  const [first] = matches;
  if (first && (first.name === word || (matches.length === 1 && !first.changes))) return first;
  if (matches.length > 1) throw new Error(`/${word} could be ${matches.map(({ name }) => `/${name}`).join(", ")}.`);
  if (first) throw new Error(`Type /${first.name} in full, or press Tab.`);
  const names = COMMANDS.map(({ name }) => name);
  const guess = nearest(word, names);
  const advice = guess ? `Did you mean /${guess}?` : "/help lists them.";
  throw new Error(`No command /${word}. ${advice} Start with // to send it as text.`);
}

/** Only a slash and one plain word make a command, so a message may begin with a path. */
export function interpret(submitted: string): Submission {
  if (submitted.startsWith("//")) return { kind: "message", text: submitted.slice(1) };
  if (/^\/\??\s*$/.test(submitted)) return interpret("/help");
  const [head, word] = /^\/([a-z][a-z-]{0,30})(?:\s+|$)/i.exec(submitted) ?? [];
  if (head === undefined || word === undefined) return { kind: "message", text: submitted };
  return { kind: "command", command: commandNamed(word.toLowerCase()), rest: submitted.slice(head.length) };
}
