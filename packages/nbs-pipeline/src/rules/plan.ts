// A plan is judged item by item: an excuse covers only the list item, table row or paragraph that holds it.
import { type Finding, quote } from "./finding.ts";
import { headingOf, LIST_ITEM, type Line, proseLines, sectionUnder, TICKED_TASK, withoutCode } from "./markdown.ts";

const STAND_IN = /(?<![\w/.])(?:stub(?:s|bed|bing)?|place-?holders?)(?![\w/]|\.\w)/gi;
const WORKAROUND =
  /(?<![\w/.])(?:work-?arounds?|work(?:s|ed|ing)? around|hack(?:s|y|ed|ish)?|monkey[- ]?patch(?:es|ed|ing)?)(?![\w/]|\.\w)/gi;
const DEFERRAL = /\bdeferred[*_]*:[*_\s]*[^*_\s]/i;

// The plan is against the thing, or gets rid of it. "And" and "or" carry that on only through a list of such things.
const REFUSED_BEFORE =
  /(?:\b(?:no|not|never|nor|none|nothing|without|avoid\w*|instead of|rather than|free of|remov\w+|delet\w+|drop\w*|replac(?:e|es|ing))|n['’]t)\b(?:,?\s+(?!(?:with|by|but|so|then|yet|use|add|returns?)\b)[^\s,]+){0,4},?\s*$/i;
const REFUSED_AFTER = /^(?:-free\b|(?:\s+\S+){0,3}\s+(?:is|are) (?:gone|removed|deleted|replaced|no longer|not)\b)/i;
const PUT_OFF = /\b(?:for now|later|temporar\w+)\b/i;
const SAID_TO_BE = /\b(?:is|are|be|as) (?:just |only |still )?(?:an? )?$/i;
const FORM_OR_TEMPLATE = /\b(?:inputs?|fields?|textarea|(?:search|text) ?box|attributes?|templates?|sql|query)\b|\{/i;
const TEST_DOUBLE =
  /\b(?:tests? (?:\w+ )?stubs?|in (?:the |a )?tests?|stub(?:bed)? (?:server|clock)|(?:type|grpc) stubs?)\b/i;

const indentOf = ({ text }: Line): number => text.search(/\S/);

function items(lines: readonly Line[]): Line[][] {
  const found: Line[][] = [];
  let isAfterGap = true;
  for (const line of lines) {
    const item = found.at(-1);
    const first = item?.[0];
    if (line.text.trim() !== "") {
      const isNested = first && LIST_ITEM.test(first.text) && indentOf(line) > indentOf(first);
      const starts = isAfterGap || LIST_ITEM.test(line.text) || /^\s*[|#]/.test(line.text);
      if (item && (isNested || !starts)) item.push(line);
      else found.push([line]);
    }
    isAfterGap = line.text.trim() === "" || headingOf(line) !== undefined;
  }
  return found;
}

/** The lines of an item on which one of the words is meant. A sentence may run on over several lines. */
function linesWith(
  item: readonly Line[],
  words: RegExp,
  isHarmless: (word: string, clause: string) => boolean,
): Line[] {
  const text = item.map((line) => withoutCode(line.text)).join("\n");
  const meant = [...text.matchAll(words)].filter(({ 0: word, index }): boolean => {
    const before =
      text
        .slice(0, index)
        .split(/[.;:!?]\s|\n\s*[-*+]\s/)
        .at(-1) ?? "";
    const after = text.slice(index + word.length).split(/[.;:!?]\s|\n\s*[-*+]\s/)[0] ?? "";
    if (REFUSED_BEFORE.test(before.replace(/[*_"“]/g, "")) && !/\blater\b/i.test(after)) return false;
    const clause = before + word + after;
    return (
      PUT_OFF.test(clause) || !(REFUSED_AFTER.test(after) || (!SAID_TO_BE.test(before) && isHarmless(word, clause)))
    );
  });
  const rows = new Set(meant.map(({ index }) => text.slice(0, index).split("\n").length - 1));
  return item.filter((_, row) => rows.has(row));
}

function acceptanceCriteria(lines: readonly Line[]): Line[] {
  const sections = lines.flatMap((line): Line[] => {
    const heading = headingOf(line);
    if (heading)
      return /\b(?:acceptance|success) criteria\b/i.test(heading.title) ? sectionUnder(lines, line, heading.level) : [];
    return /^[*_]*acceptance criteria[*_]*(?::|\s*$)/i.test(line.text) ? [line, ...sectionUnder(lines, line, 6)] : [];
  });
  return [...new Set(sections)];
}

const textOf = (item: readonly Line[]): string => item.map(({ text }) => text).join("\n");

function standIns(lines: readonly Line[]): Line[] {
  const isTermOfArt = (word: string, clause: string): boolean =>
    (/^stub/i.test(word) ? TEST_DOUBLE : FORM_OR_TEMPLATE).test(clause);
  return items(acceptanceCriteria(lines))
    .filter((item) => !DEFERRAL.test(textOf(item)))
    .flatMap((item) => linesWith(item, STAND_IN, isTermOfArt));
}

function workarounds(lines: readonly Line[], decisionIds: ReadonlySet<string>): Line[] {
  const isDecided = (item: readonly Line[]): boolean =>
    (
      textOf(item)
        .toUpperCase()
        .match(/\bD-\d+\b/g) ?? []
    ).some((id) => decisionIds.has(id));
  const isPytest = (word: string, clause: string): boolean =>
    word === "monkeypatch" && /\b(?:pytest|fixture)/i.test(clause);
  return items(lines.filter((line) => !headingOf(line)))
    .filter((item) => !isDecided(item))
    .flatMap((item) => linesWith(item, WORKAROUND, isPytest));
}

/** Rules 6, 8 and 11. `decisionIds` are those of the decision log, like `D-1777882500`. */
export function checkPlan(file: string, text: string, decisionIds: ReadonlySet<string>): Finding[] {
  const lines = proseLines(text);
  const report = (rule: number, found: readonly Line[], fault: string, fix: string): Finding[] =>
    found.map((line) => ({ rule, file, line: line.number, text: `${fault}: ${quote(line.text)}. ${fix}` }));
  return [
    ...report(
      6,
      standIns(lines),
      "an acceptance criterion settles for a stand-in",
      'Ask for the real thing, or add "Deferred: <why>" to that item. If the word is a name, put it in backticks.',
    ),
    ...report(
      8,
      workarounds(lines, decisionIds),
      "a workaround cites no logged decision",
      "Plan the real fix, or log the choice with nbs-scribe-log and give its id in that item.",
    ),
    ...report(
      11,
      lines.filter((line) => TICKED_TASK.test(line.text)),
      "the plan has a task that is already ticked",
      "Leave it open: only the stage that builds closes tasks.",
    ),
  ].sort((a, b) => a.line - b.line);
}
