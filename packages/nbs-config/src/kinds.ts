// The types that a setting can have.
import { existsSync } from "node:fs";
import { expandHome, parseInteger } from "@nbs/core";
import { joinWords, mergeArguments, splitWords } from "./words.ts";

/** A value as it was typed, before its key gives it a meaning. */
export type Raw = string | readonly string[];
export type Value = string | number | boolean | string[];

export interface Kind<T extends Value = Value> {
  /** Completes "Use ...". */
  allowed: string;
  parse(raw: Raw): T | undefined;
  /** Only lists have this. Any other value replaces an earlier one. */
  merge?(earlier: T, later: T): T;
  /** What a program is given, where that differs from what is stored. */
  expand?(value: T): Value;
}

/** Keys and choices match whatever their letter case, and with `_`, a space or nothing for `-`. */
export function fold(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, "");
}

export function oneOf<T extends string>(choices: readonly T[], spellings: Readonly<Record<string, T>> = {}): Kind<T> {
  const names = [...choices.map((choice): [string, T] => [choice, choice]), ...Object.entries(spellings)];
  return {
    allowed: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
    parse: (raw): T | undefined => names.find(([name]) => typeof raw === "string" && fold(name) === fold(raw))?.[1],
  };
}

export function text(allowed: string, pattern: RegExp): Kind<string> {
  return {
    allowed,
    parse: (raw): string | undefined => (typeof raw === "string" && pattern.test(raw.trim()) ? raw.trim() : undefined),
  };
}

/** What may stand for `<name>` in a key. */
export const MEMBER_NAME: RegExp = /^\w[\w-]{0,62}$/;

/** One of the choices, or a name that the user has given to something. */
export function nameOr(choices: readonly string[], others: string): Kind<string> {
  const [choice, name] = [oneOf(choices), text(others, MEMBER_NAME)];
  return {
    allowed: `${choices.join(", ")} or ${others}`,
    parse: (raw): string | undefined => choice.parse(raw) ?? name.parse(raw),
  };
}

export const WHOLE_NUMBER: Kind<number> = {
  allowed: "a whole number from 0",
  parse: (raw): number | undefined => (typeof raw === "string" ? parseInteger(raw.trim()) : undefined),
};

export const COUNT: Kind<number> = {
  allowed: "a whole number from 1",
  parse: (raw): number | undefined => WHOLE_NUMBER.parse(raw) || undefined,
};

export const BOOLEAN: Kind<boolean> = {
  allowed: "true or false",
  parse(raw): boolean | undefined {
    const word = typeof raw === "string" ? raw.trim() : "";
    if (/^(true|yes|on|1)$/i.test(word)) return true;
    return /^(false|no|off|0)$/i.test(word) ? false : undefined;
  },
};

function parseWords(raw: Raw): string[] | undefined {
  const words = typeof raw === "string" ? splitWords(raw) : [...raw];
  return words?.some((word) => word.includes("\0")) ? undefined : words;
}

export const LIST: Kind<string[]> = {
  allowed: "a list, or words on one line with closed quotes and no shell syntax",
  parse: parseWords,
  merge: (earlier, later): string[] => [...new Set([...earlier, ...later])],
};

export const ARGUMENTS: Kind<string[]> = {
  ...LIST,
  merge: mergeArguments,
  expand: (words): string[] => words.map(expandHome),
};

export const COMMAND: Kind<string[]> = {
  allowed: "a program, or a command line with closed quotes and no shell syntax",
  parse(raw): string[] | undefined {
    // The path of a program may hold spaces.
    const isProgram = typeof raw === "string" && /^~?\//.test(raw) && existsSync(expandHome(raw));
    const words = parseWords(isProgram ? [raw] : raw);
    return words?.[0] ? words : undefined;
  },
  expand: ARGUMENTS.expand,
};

/** A value as text that `set` reads back. */
export function showValue(value: Value): string {
  return Array.isArray(value) ? joinWords(value) : String(value);
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Someone's text in a message: quoted, on one line, and short. */
export function excerpt(raw: Raw): string {
  const whole = JSON.stringify(raw);
  return whole.length > 200 ? `${whole.slice(0, 200)}...` : whole;
}
