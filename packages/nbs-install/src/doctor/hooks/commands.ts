// Reading hook commands. None is ever run.
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { expandHome, findProgram, isRecord } from "@nbs/core";
import { type ParseError, parse as parseJsonc } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import type { Place } from "../../payload.ts";
import { readText } from "../files.ts";

const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\;&|])+/gs;
const PART = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^'"\\]+)/gs;
const HOOK_PROGRAM = "/nbs-agent/dist/hook.js";

/** A host's JSON, JSONC or TOML settings. */
export function readHostSettings(path: string): Record<string, unknown> {
  const text = readText(path) ?? "";
  const errors: ParseError[] = [];
  const options = { allowTrailingComma: true, allowEmptyContent: true };
  const settings: unknown = path.endsWith(".toml") ? parseToml(text) : parseJsonc(text, errors, options);
  if (errors.length > 0) throw new Error("it is not valid JSON, so its hooks are not checked");
  return isRecord(settings) ? settings : {};
}

/** Every `command` in the `hooks` of a host's settings. */
export function commandsIn(hooks: unknown): string[] {
  if (Array.isArray(hooks)) return hooks.flatMap(commandsIn);
  if (!isRecord(hooks)) return [];
  return typeof hooks.command === "string" ? [hooks.command] : Object.values(hooks).flatMap(commandsIn);
}

/** The words of a shell command. A variable that is not among `known` becomes NUL, which no path holds. */
export function shellWords(command: string, known: Readonly<Record<string, string>> = {}): string[] {
  const expand = (text: string): string =>
    text.replace(/\$\{(\w+)\}|\$(\w+)|[$`*?]/g, (_, braced?: string, bare?: string): string => {
      const name = braced ?? bare ?? "";
      return Object.hasOwn(known, name) ? (known[name] ?? "") : "\0";
    });
  const unquote = (_: string, single?: string, double?: string, escaped?: string, plain?: string): string =>
    single ?? escaped ?? expand(double?.replace(/\\(["\\])/g, "$1") ?? plain ?? "");
  return (command.match(WORD) ?? []).map((word) => word.replace(PART, unquote));
}

/** Those programs of a hook that are NBS's, or the Node that runs one, and that are not there. */
export function missingPrograms(words: readonly string[], root: string): string[] {
  const isNbs = (word: string, index: number): boolean =>
    word.endsWith(HOOK_PROGRAM) ||
    (words[index + 1]?.endsWith(HOOK_PROGRAM) === true && word.startsWith("/")) ||
    (index === 0 && (/^nbs-[\w.-]+$/.test(basename(word)) || /^[^=]*\.nbs\//.test(word)));
  const isThere = (word: string): boolean =>
    word.includes("/") ? existsSync(resolve(root, expandHome(word))) : findProgram(word) !== undefined;
  return words.filter((word, index) => !word.includes("\0") && isNbs(word, index) && !isThere(word));
}

export function missingInHooks(hooks: unknown, { root, home }: Pick<Place, "root" | "home">): string[] {
  const known = { HOME: home, CLAUDE_PROJECT_DIR: root, GEMINI_PROJECT_DIR: root };
  return [...new Set(commandsIn(hooks).flatMap((command) => missingPrograms(shellWords(command, known), root)))];
}
