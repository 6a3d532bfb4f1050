import { UsageError } from "@nbs/core";

export interface TypeOption {
  /** A glob that the whole type must match, with `*`, `?`, `[a-z]`, `[!a-z]`, `{a,b}` and `\`. The default is all. */
  type?: string;
}

const TOKEN = /\\(.)|\[([!^]?)(\]?[^\]]*)\]|\*+|./gsu;
const WILD: Record<string, string> = { "*": ".*", "?": ".", "{": "(?:" };

const literal = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

function toPattern(glob: string): string {
  let openBraces = 0;
  return glob.replace(TOKEN, (token: string, escaped?: string, negation?: string, members?: string): string => {
    if (escaped !== undefined) return literal(escaped);
    if (members !== undefined) return `[${negation ? "^" : ""}${members.replace(/[^-]/gsu, literal)}]`;
    if (token === "{") openBraces++;
    if (token === "," && openBraces > 0) return "|";
    if (token === "}" && openBraces > 0) {
      openBraces--;
      return ")";
    }
    return WILD[token.charAt(0)] ?? literal(token);
  });
}

export function typeMatcher(glob: string | undefined): (type: string) => boolean {
  if (glob === undefined) return (): boolean => true;
  if (glob === "") throw new UsageError("--type value must not be empty. Give a glob, or leave it out for all.");
  try {
    const pattern = new RegExp(`^${toPattern(glob)}$`, "su");
    return (type: string): boolean => pattern.test(type);
  } catch (cause) {
    throw new UsageError(`invalid --type value: ${glob}. Close each {, and write ranges like [a-z].`, { cause });
  }
}
