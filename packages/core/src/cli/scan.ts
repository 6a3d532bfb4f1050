// Sorts a command line into words and options, without changing a byte of either.
import { UsageError } from "../errors.ts";
import { editDistance } from "../nearest.ts";
import type { CommandDefinition } from "./definition.ts";
import { extraWord, missingArguments, type Target, unknownOption } from "./usage-errors.ts";

export type Scanned =
  { kind: "help" | "version" } | { kind: "run"; words: string[]; options: Map<string, string | true> };

const FLAG_SHAPE = /^(?:--([A-Za-z][\w-]*)(?:=(.*))?|-[A-Za-z]+)$/s;

function isFreeText(command: CommandDefinition, position: number, name: string | undefined): boolean {
  const last = command.arguments?.at(-1);
  const argument = command.arguments?.[position] ?? (last?.many ? last : undefined);
  // A misspelt flag must not be stored as if it were the text.
  const isSlip = (known: string): boolean =>
    name !== undefined && name.length < 64 && editDistance(name, known) <= (known.length > 7 ? 2 : 1);
  return argument?.text === true && !Object.keys(command.options ?? {}).some(isSlip);
}

function checkCount(target: Target, words: readonly string[], flagLike: string | undefined): void {
  const expected = target.command.arguments ?? [];
  if (words.length < expected.filter((argument) => !argument.optional).length) throw missingArguments(target, words);
  const extra = expected.at(-1)?.many ? undefined : words[expected.length];
  if (extra !== undefined) throw flagLike ? unknownOption(target, flagLike) : extraWord(target, extra);
}

export function scan(target: Target, argv: readonly string[]): Scanned {
  const { command, tool } = target;
  const words: string[] = [];
  const options = new Map<string, string | true>();
  const manyStart = (command.arguments?.length ?? 0) - 1;
  let flagLike: string | undefined;
  const rest = [...argv];
  for (let token = rest.shift(); token !== undefined; token = rest.shift()) {
    const flagsEnded = words.length >= (command.flagsEndAfter ?? Number.POSITIVE_INFINITY);
    if (token === "--" && (!flagsEnded || words.length <= manyStart)) break;
    const match = flagsEnded ? null : FLAG_SHAPE.exec(token);
    if (!match) {
      words.push(token);
      continue;
    }
    if (token === "--help" || token === "-h") return { kind: "help" };
    if (token === "--version") return { kind: "version" };
    const [, name, inline] = match;
    const option = name !== undefined && Object.hasOwn(command.options ?? {}, name) && command.options?.[name];
    if (!option) {
      if (!isFreeText(command, words.length, name)) throw unknownOption(target, token);
      flagLike ??= token;
      words.push(token);
      continue;
    }
    if (!option.value && inline !== undefined) throw new UsageError(`--${name} takes no value. Give it alone.`);
    const value = option.value ? (inline ?? rest.shift()) : true;
    if (value === undefined) throw new UsageError(`--${name} needs a value. Write --${name}=${option.value}.`);
    if (tool.repeatedOption !== "first" || !options.has(name)) options.set(name, value);
  }
  words.push(...rest);
  checkCount(target, words, flagLike);
  return { kind: "run", words, options };
}
