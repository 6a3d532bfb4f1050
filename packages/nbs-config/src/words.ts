// Command lines and argument lists. No shell ever reads them.

const PIECE = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\|&;<>$`]+)/sy;
const OPTION = /^(--?[A-Za-z][\w.-]*(=|$)|--$)/;

/** Splits at spaces, minding quotes and backslashes. An open quote, or what only a shell can do, gives `undefined`. */
export function splitWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  for (PIECE.lastIndex = 0; PIECE.lastIndex < line.length; ) {
    const match = PIECE.exec(line);
    if (!match) return undefined;
    const [, space, single, double, escaped, plain] = match;
    if (space && word !== undefined) words.push(word);
    word = space ? undefined : (word ?? "") + (single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? plain);
  }
  return word === undefined ? words : [...words, word];
}

/** The reverse of `splitWords`. */
export function joinWords(words: readonly string[]): string {
  const quote = (word: string): string =>
    /^[\w@%+=:,./~-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return words.map(quote).join(" ");
}

/** Each option with the words that follow it. Words before the first option stand alone. */
function optionGroups(words: readonly string[]): string[][] {
  const groups: string[][] = [];
  let open: string[] | undefined;
  for (const word of words) {
    if (OPTION.test(word)) {
      open = [word];
      groups.push(open);
    } else if (open) open.push(word);
    else groups.push([word]);
  }
  return groups;
}

const identity = (group: readonly string[]): string => group.join("\0");
const optionName = ([first = ""]: readonly string[]): string => first.replace(/=.*/s, "");

/** Joins two argument lists. A duplicate is an option with the same values, so `-d a` and `-d b` both stay. */
export function mergeArguments(earlier: readonly string[], later: readonly string[]): string[] {
  const [before, after] = [optionGroups(earlier), optionGroups(later)];
  const repeated = new Set(after.map(identity));
  const firstValues = new Map<string, string>();
  const contested = new Set<string>();
  for (const group of [...before, ...after]) {
    const name = optionName(group);
    if (!firstValues.has(name)) firstValues.set(name, identity(group));
    if (firstValues.get(name) !== identity(group)) contested.add(name);
  }
  // Programs let an option's last value win, so where it has several the later list keeps its place.
  const kept = before.filter((group) => !(contested.has(optionName(group)) && repeated.has(identity(group))));
  const present = new Set(kept.map(identity));
  return [...kept, ...after.filter((group) => !present.has(identity(group)))].flat();
}
